'condition' Same(INT, INT)
   'rule' Same(X, X)
'root' Same(1, 1)
