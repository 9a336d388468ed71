'root'
   print("no end)
   print(X)
