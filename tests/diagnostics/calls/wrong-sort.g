'var' Count: INT
'table' Town(Size: INT)
'action' Get(-> INT)
'root'
   Count(1)
   Town
   Get -> _
