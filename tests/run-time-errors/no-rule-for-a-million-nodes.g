'type' TREE leaf node(TREE, INT, TREE)

'action' Grow(INT -> TREE)
   'rule' Grow(Depth -> leaf): eq(Depth, 0)
   'rule' Grow(Depth -> node(L, Depth, R)): Grow(Depth - 1 -> L) Grow(Depth - 1 -> R)

'action' Fell(TREE)
   'rule' Fell(leaf)

'root'
   Grow(20 -> Tree)
   Fell(Tree)
