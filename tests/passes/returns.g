-- With Odd inlined, the way from the recursive call to its constructors passes a shared block.
'type' LIST nil cons(INT, LIST)

'action' Even(INT -> LIST)
   'rule' Even(N -> nil): eq(N, 0)
   'rule' Even(N -> cons(N, Rest)): Odd(N - 1 -> Rest)

'action' Odd(INT -> LIST)
   'rule' Odd(N -> cons(0, Rest)): Even(N -> Rest)

'root' Even(2 -> L) print(L)
