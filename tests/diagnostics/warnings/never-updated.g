'table' Node(Value: INT)
'var' Count: INT
'action' Show(Node)
   'rule' Show(K): K'Value -> V  Count -> N  Count -> M  print(V + N + M)
'root' K :: Node Show(K)
