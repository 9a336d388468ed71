'module' other
'export' T
'type' T leaf
'sweep' Visit(ANY)
   'rule' Visit(leaf)
