'module' ambiguous
'use' stack heap
'root'
   stack'Size <- 1
   Size <- 2
