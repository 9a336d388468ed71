-- No tag is tested twice, also after the second rule's body has failed.
'type' EXPR zero num(INT) add(EXPR, EXPR)

'action' Weigh(EXPR -> INT)
   'rule' Weigh(add(zero, _) -> 0)
   'rule' Weigh(add(num(N), _) -> N): gt(N, 0)
   'rule' Weigh(add(_, B) -> W + 1): Weigh(B -> W)
   'rule' Weigh(_ -> 9)

'root' Weigh(add(num(0), add(num(4), zero)) -> W) print(W)
