'use' stack
'root' Push(1)
