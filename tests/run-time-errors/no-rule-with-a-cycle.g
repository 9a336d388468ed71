'table' CELL(Value: INT, Next: CELL)

'action' Check(CELL)
   'rule' Check(C): C'Value -> N gt(N, 0)

'root'
   A :: CELL  B :: CELL
   A'Value <- 0  A'Next <- B  B'Next <- A
   Check(A)
