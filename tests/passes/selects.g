-- The larger of two numbers is picked without a branch.
'type' TREE leaf node(TREE, TREE)

'action' Height(TREE -> INT)
   'rule' Height(leaf -> 0)
   'rule' Height(node(L, R) -> H + 1):
      Height(L -> A) Height(R -> B)
      (| gt(A, B) where(A -> H) || where(B -> H) |)
      print(H)

'root' Height(node(leaf, node(leaf, leaf)) -> _)
