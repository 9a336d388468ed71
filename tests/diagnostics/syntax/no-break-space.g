'root'
   print(1)
