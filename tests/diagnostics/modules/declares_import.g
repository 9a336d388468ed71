'module' declares_import
'use' stack
'action' Push(INT)
'root' Push(1)
