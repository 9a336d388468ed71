-- The child of a fork lacks the thread that pages memory in, and its heap grows all the same.
'type' LIST nil list(INT, LIST)

'action' Make(INT, LIST -> LIST)
   'rule' Make(N, L -> L): eq(N, 0)
   'rule' Make(N, L -> Longer): Make(N - 1, list(N, L) -> Longer)

'action' Sum(LIST, INT -> INT)
   'rule' Sum(nil, S -> S)
   'rule' Sum(list(N, L), S -> Total): Sum(L, S + N -> Total)

'action' GoOnInChild

'root'
   Make(500000, nil -> Before)
   GoOnInChild
   Make(1000000, Before -> After)
   Sum(After, 0 -> S)
   print(S)
