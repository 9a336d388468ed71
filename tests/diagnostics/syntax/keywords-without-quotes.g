action Greet
   rule Greet: print(1)
root Greet
