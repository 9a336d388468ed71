'action' print(INT)
'root' print("text")
