'type' Colour red | green
'var' Count: INT = 0
'table' Empty()
'token' Word = "[a-z]+"
'action' Show(INT)
   'rule' Show(N) :- print(N)
   'rule' Show(N):-- a comment
   'rule' Show(N): print(N), print(red)
   'rule' Show(_Unused)
   'rule' Show(N): M = N + 1 print(M)
   'rule' Show(N): (| N == 1 || print(N) |)
   'rule' Show(N): print(1.5)
   'rule' Show(N): print(N,)
   'rule' Show(N): print(Twice(N -> M))
   Show(N): print(N)
'root' Show(1)
