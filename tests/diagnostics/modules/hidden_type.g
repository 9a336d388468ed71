'module' hidden_type
'use' stack
'root'
   Make(-> box(N), F)
   F'Depth <- N
