-- When the search below fails, the other alternatives are known to fail too: Find becomes a loop.
'type' TREE leaf node(TREE, INT, TREE)

'condition' Find(TREE, INT)
   'rule' Find(node(L, K, R), Key):
      (| lt(Key, K) Find(L, Key) || gt(Key, K) Find(R, Key) || eq(Key, K) |)

'root' [| Find(node(leaf, 1, node(leaf, 2, leaf)), 2) print(1) |]
