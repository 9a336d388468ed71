'type' Scope inner outer
'var' Scope: INT
'root' Scope <- 1
