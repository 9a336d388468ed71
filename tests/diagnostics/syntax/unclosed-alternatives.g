'action' Show(INT)
   'rule' Show(N):
      (| eq(N, 0) print("none")
      || print(N)
'root' Show("one")
