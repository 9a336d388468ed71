'action' Twice(INT -> INT)
   'rule' Twice(n -> n + n)
'root' x :- 1 print(x)
