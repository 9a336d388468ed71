-- The second step reads what the first has just stored.
'var' Count: INT

'action' Twice
   'rule' Twice: Count -> N  Count <- N + 1  Count -> M  Count <- M * 2  print(M)

'root' print(0) Count <- 1 Twice
