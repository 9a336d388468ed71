'table' Town(Size: INT, Name: STRING)
'root'
   T :: Town
   T'Sise <- 1
   Mayor[T] -> M print(M)
