-- The search first asks whether it is done, and then selects a subtree without a branch.
'type' TREE leaf node(TREE, INT, TREE)

'condition' Holds(TREE, INT)
   'rule' Holds(node(L, K, R), Key):
      (| lt(Key, K) Holds(L, Key) || lt(K, Key) Holds(R, Key) || eq(Key, K) |)

'root'
   where(node(node(leaf, 1, leaf), 2, node(leaf, 3, leaf)) -> T)
   Holds(T, 1) Holds(T, 2) Holds(T, 3)
   (| Holds(T, 4) print("wrong") || print("right") |)
