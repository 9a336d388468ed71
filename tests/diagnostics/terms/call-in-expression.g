'action' Twice(INT -> INT)
'root' print(Twice(1)) print(length("abc"))
