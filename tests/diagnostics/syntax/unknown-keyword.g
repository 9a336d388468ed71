'Var' Count: INT
'acton' Show
   'rule' Show: Count -> N print('x')
'function' Twice(INT -> INT)
   'rule' Twice(N -> 2 * N)
'root' Show Twice(1 -> _)
