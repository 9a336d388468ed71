'module' stack
'export' Size Make Push

'type' Box box(INT)
'table' Frame(Depth: INT)
'var' Size: INT

'action' Make(-> Box, Frame)
   'rule' Make(-> box(1), F): F :: Frame

'action' Push(INT)
   'rule' Push(N): Size <- N

'action' Clear
   'rule' Clear: Size <- 0
