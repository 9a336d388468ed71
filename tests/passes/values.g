-- Constants are computed, `A * B` once, and the pair is never made.
'type' PAIR pair(INT, INT)

'action' Show(INT, INT)
   'rule' Show(A, B):
      where(pair(A * B, 2 + 3) -> pair(X, Y))
      print(X + Y) print(A * B) print(pair(1, Y))

'root' Show(6, 7)
