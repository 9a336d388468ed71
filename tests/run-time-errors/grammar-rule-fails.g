'nonterm' Nothing
   'rule' Nothing: gt(1, 2)

'root'
   Nothing
