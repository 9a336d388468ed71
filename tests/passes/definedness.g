-- Size and Total always have a value. Next may have none, and is checked once.
'table' CELL(Size: INT, Next: CELL)
'var' Total: INT

'action' Add(CELL, INT)
   'rule' Add(_, N): eq(N, 0)
   'rule' Add(C, N):
      C'Size -> Size  Total -> Sum  Total <- Sum + Size
      C'Next -> First  Add(First, N - 1)
      C'Next -> Second  Add(Second, N - 1)
      C'Size <- N

'root' Total <- 0  C :: CELL  C'Size <- 1  print(C)  C'Next <- C  Add(C, 3)  Total -> T print(T)
