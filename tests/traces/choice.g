-- Labelling, the rules that it chose, and a term that has no cover.
'type' EXPR add(EXPR, EXPR) number(INT) unknown

'choice' Code(EXPR -> INT)
   'rule' Code(add(A, B) -> X + Y): Code(A -> X) Code(B -> Y) $ 2
   'rule' Code(number(N) -> N): Small(N) $ 1
   'rule' Code(number(N) -> N): $ 5

'condition' Small(INT)
   'rule' Small(N): lt(N, 10)

'root'
   Code(add(number(1), number(20)) -> _)
   [| Code(unknown -> _) |]
