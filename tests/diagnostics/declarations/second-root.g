'root' print(1)
'root' print(2)
