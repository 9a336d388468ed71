-- A tail call of the predicate itself becomes a loop, which can then be inlined.
'action' Pairs(INT, INT -> INT)
   'rule' Pairs(N, Count -> Count): le(N, 1)
   'rule' Pairs(N, Count -> Total): Pairs(N - 2, Count + 1 -> Total)

'action' Table(INT)
   'rule' Table(N): eq(N, 0)
   'rule' Table(N): Pairs(N, 0 -> H) print(H) Table(N - 1)

'root' Table(5)
