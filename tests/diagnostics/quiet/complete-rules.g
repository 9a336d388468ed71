'type' Bit zero one
'action' Both(Bit, Bit)
   'rule' Both(zero, X): eq(X, one)
   'rule' Both(zero, _)
   'rule' Both(_, zero)
   'rule' Both(X: one, one): print(X)
'condition' IsOne(Bit) 'rule' IsOne(one)
'choice' Pick(Bit)
   'rule' Pick(_) $ 2
   'rule' Pick(one) $ 1
'root' Both(one, one)
