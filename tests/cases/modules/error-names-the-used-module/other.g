'module' other
'export' Positive
'action' Positive(INT)
   'rule' Positive(N): gt(N, 0)
