'var' Spare: INT
'root'
   (| eq(1, 2) X :- 1 || X :- 2 |)
   where(X -> Y)
