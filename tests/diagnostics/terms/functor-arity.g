'type' Pair pair(INT, INT)
'root' where(pair(1, 2) -> pair(A)) print(pair(A))
