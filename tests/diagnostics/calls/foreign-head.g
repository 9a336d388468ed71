'action' Show(INT)
   'rule' Shw(N): print(N)
   'rule' Twice(N -> 2 * N)
'root' Twice(1 -> _)
