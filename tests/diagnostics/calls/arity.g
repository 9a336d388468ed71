'action' Twice(N: INT -> INT)
   'rule' Twice(N, M): print(N)
'root'
   Twice(1, X) print(X)
   Twice(1, 2 -> Y) print(Y)
   concat("a" -> _)
