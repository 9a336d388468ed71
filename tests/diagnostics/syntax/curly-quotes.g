‘root’
   print(“hello”)
   print("hello”)
