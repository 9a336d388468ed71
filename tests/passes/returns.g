-- With Odd inlined, the way from the recursive call to its constructors passes a shared block.
'type' LIST nil cons(INT, LIST)

'action' Even(INT -> LIST)
   'rule' Even(N -> nil): eq(N, 0)
   'rule' Even(N -> cons(N, Rest)): Odd(N - 1 -> Rest)

'action' Odd(INT -> LIST)
   'rule' Odd(N -> cons(0, Rest)): Even(N -> Rest)

-- Both alternatives lead to one constructor. Each gets a copy, and so a tail call under it.
'action' Signs(LIST -> LIST)
   'rule' Signs(nil -> nil)
   'rule' Signs(cons(N, Ns) -> cons(S, Ss)):
      (| gt(N, 0) where(1 -> S) Signs(Ns -> Ss) || where(0 -> S) Signs(Ns -> Ss) |)

'root' Even(2 -> L) Signs(L -> S) print(S)
