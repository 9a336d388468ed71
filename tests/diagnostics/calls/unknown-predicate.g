'action' Greet
'root'
   Gret
   Frobnicate(1 -> X) print(X)
   GetStringRef(-> _)
