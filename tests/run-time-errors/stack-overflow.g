'action' Endless(INT -> INT)
   'rule' Endless(N -> M + 1):
      Endless(N + 1 -> M)

'root'
   Endless(0 -> N)
   print(N)
