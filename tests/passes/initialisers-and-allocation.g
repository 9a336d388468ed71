-- One heap check serves the record and its list, and its first updates are part of making it.
'type' CELLS nil cons(CELL, CELLS)
'table' CELL(Size: INT, Others: CELLS, Self: CELL)

'action' Make(INT, CELL -> CELL)
   'rule' Make(N, Other -> C):
      C :: CELL  C'Size <- N  C'Others <- cons(Other, nil)  C'Self <- C
      Other'Self <- C

'root' First :: CELL  Make(1, First -> C) show(C)
