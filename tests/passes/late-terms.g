-- The pair is made on each of the two paths that return it, and not on the third.
'type' PAIR none pair(INT, INT)

'action' Order(INT, INT -> PAIR)
   'rule' Order(A, B -> Result):
      where(pair(A, B) -> P)
      (| eq(A, B) where(none -> Result)
      || lt(A, B) print("rising") where(P -> Result)
      || print("falling") where(P -> Result)
      |)

'root' Order(1, 2 -> P) print(P) Order(2, 1 -> Q) print(Q)
