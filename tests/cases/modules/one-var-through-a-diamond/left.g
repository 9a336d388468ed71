'module' left
'use' state
'export' Set
'action' Set(INT)
   'rule' Set(N): Shared <- N
