'type' Shape circle(INT) circle(INT, INT) box(Side: INT, Side: INT)
'table' Town(Size: INT, Size: STRING)
'action' Move(From: INT -> From: INT)
'root' print(circle(1, 2)) T :: Town T'Size <- "large"
