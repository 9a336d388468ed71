Greet
'root' print(1)
