'action' Show(INT)
   Show(N): eq(N, 0).
   'rule' Show(N): print(N)
'root' Show(1)
