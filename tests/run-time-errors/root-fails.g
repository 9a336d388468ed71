'root'
   print(1)
   gt(1, 2)
