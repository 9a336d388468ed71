'module' repeated_clause
'use' stack
'use' queue
'root' Length <- 1
