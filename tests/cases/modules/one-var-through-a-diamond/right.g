'module' right
'use' state
'export' Get
'action' Get(-> INT)
   'rule' Get(-> N): Shared -> N
