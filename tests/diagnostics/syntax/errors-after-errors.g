'type' Tree leaf(INT node(Tree, Tree)
'action' Size(Tree -> INT
   'rule' Size(leaf(_) -> 1)
'action' Show(Tree, INT)
   'rule' Show(T, N:
      print(N)
   'rule' Show(T, N):
      Size(T -> S S)
      print(S)
      prnt(N)
      (| eq(N, 1) print(N *) || print(2) |)
      Show(T, "two")
'root' Size(leaf(1) -> _) print(node(leaf(1), leaf(2))) Show(leaf(1))
