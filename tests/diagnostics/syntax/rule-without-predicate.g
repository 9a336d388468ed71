'root' Show(1)
   'rule' Show(N): eq(N, 0)
   'rule' Show(N): print(N)
