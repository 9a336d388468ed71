-- The last rule takes all that is left, so the condition returns no flag.
'type' LIST nil cons(INT, LIST)

'condition' Count(LIST -> INT)
   'rule' Count(cons(_, Rest) -> N + 1): Count(Rest -> N)
   'rule' Count(_ -> 0)

'root' Count(cons(1, nil) -> N) print(N)
