'module' not_visible
'use' queue
'root'
   Push(1)
   Clear
