-- A sweep, and a walk round a cycle.
'type' TREE fork(TREE, TREE) leaf(INT)
'table' RING(Next: RING, Tree: TREE)

'sweep' Sum(ANY, INT -> INT)
   'rule' Sum(leaf(N), Before -> Before + N): gt(N, 0)

'walk' Leaves(ANY)
   'rule' Leaves(leaf(N)): writeln(N)

'root'
   Sum(fork(leaf(1), leaf(-1)), 0 -> _)
   R :: RING
   R'Next <- R
   R'Tree <- leaf(7)
   Leaves(R)
