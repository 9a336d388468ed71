-- Each subtree is read on the path that visits it.
'type' TREE leaf node(TREE, INT, TREE)

'action' Depth(TREE, INT -> INT)
   'rule' Depth(leaf, _ -> 0)
   'rule' Depth(node(L, K, R), Key -> D + 1):
      (| lt(Key, K) Depth(L, Key -> D) || Depth(R, Key -> D) |)

'root' Depth(node(leaf, 1, leaf), 2 -> D) print(D)
