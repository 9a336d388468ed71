'root' Pair
'nonterm' Pair
   'rule' Pair: "(" print(1) ")"
   'rule' Pair: "1" [| Pair |]
'action' Here
   'rule' Here: @(-> P) print(P)
