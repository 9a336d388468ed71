'type' Pair pair(INT, INT)
'var' Name: STRING
'action' Show(INT)
'root'
   Show("1")
   print(pair(1, "2"))
   Name <- 3
   eq(4, "4")
   Name <- "a" + "b"
