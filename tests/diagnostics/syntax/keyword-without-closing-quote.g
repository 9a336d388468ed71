'action' Show(INT)
   'rule Show(N): print(N)
'root' Show(1)
