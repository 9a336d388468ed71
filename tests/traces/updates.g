-- Fields, vars and links, and a finalizer, which the runtime calls.
'table' NODE(Value: INT, Next: NODE) 'finalizer' Drop
'var' Count: INT
'link' CELL: INT

'action' Set(CELL, INT)
   'rule' Set(Cell, Value): Cell'target <- Value

'action' Drop(NODE)
   'rule' Drop(_): Count <- 0

'root'
   N :: NODE
   N'Value <- 1
   N'Next <- N
   'unset' N'Next
   Field :: CELL(N'Value)
   Set(Field, 2)
   Var :: CELL(Count)
   Set(Var, 3)
   collect(-> Reclaimed)
   writeln(Reclaimed)
