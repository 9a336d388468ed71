'module' bad_prefixes
'use' stack
'var' V: stack ' Box ' Inner
'root'
   stak'Push(1)
   stack'Clear
   stack'Psh(1)
   print(stack'Size)
   print(stack'box(1))
