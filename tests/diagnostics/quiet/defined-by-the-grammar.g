'var' Count: INT
'nonterm' Item 'rule' Item: "x" Count <- 1
'root' Item  Count -> _
