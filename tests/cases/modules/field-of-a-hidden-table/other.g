'module' other
'export' Make
'table' CELL(Value: INT)
'action' Make(-> CELL)
   'rule' Make(-> K): K :: CELL  K'Value <- 1
