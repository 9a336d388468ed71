-- The call for the left subtree is made only if that is no leaf. The other call is a jump.
'type' TREE leaf(INT) node(TREE, TREE)

'action' Sum(TREE, INT -> INT)
   'rule' Sum(leaf(N), Before -> Before + N)
   'rule' Sum(node(L, R), Before -> After): Sum(L, Before -> Between) Sum(R, Between -> After)

'root' Sum(node(node(leaf(1), leaf(2)), leaf(3)), 0 -> S) print(S)
