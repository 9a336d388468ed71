'module' late_clause
'var' Count: INT
'use' stack
'root' Push(1)
