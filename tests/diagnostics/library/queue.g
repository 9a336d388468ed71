'module' queue
'use' stack
'export' Length

'var' Length: INT

'action' Clear
   'rule' Clear: Length <- 0
