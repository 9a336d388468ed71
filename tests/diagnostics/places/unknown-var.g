'var' Count: INT
'root' Cont <- 1 Total <- 2
