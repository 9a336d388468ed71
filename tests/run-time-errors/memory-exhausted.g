'type' LIST nil cons(INT, LIST)

'action' Hoard(INT, LIST -> LIST)
   'rule' Hoard(N, Kept -> Kept): lt(N, 0)
   'rule' Hoard(N, Kept -> All): Hoard(N + 1, cons(N, Kept) -> All)

'root'
   Hoard(0, nil -> All)
   print(All)
