'module' other
'export' Greet
'action' Greet
   'rule' Greet: print("hello")
