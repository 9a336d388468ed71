'action' Show(INT)
   Show(N): print(N)
'root' Show("one")
