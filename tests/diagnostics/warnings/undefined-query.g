'table' Node(Next: Node, Value: INT)
'var' Count: INT
'var' Head: Node
'action' Make(-> Node)
   'rule' Make(-> A):
      A :: Node  B :: Node
      Head <- A  B'Value <- 1
      A'Value -> N
      Count <- N
'action' Drop(Node)
   'rule' Drop(A): 'unset' A'Next  print(A)  A'Next -> _
'action' Greet 'rule' Greet: print("hello")
'root' Greet  Count -> _  Make(-> A)  Drop(A)
