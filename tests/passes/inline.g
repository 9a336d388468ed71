-- Small is copied into Sum, where its failure is a jump; then nothing needs it.
'condition' Small(INT)
   'rule' Small(N): gt(N, -10) lt(N, 10)

'action' Sum(INT -> INT)
   'rule' Sum(N -> M + N): Small(N) Sum(N + 1 -> M)
   'rule' Sum(_ -> 0)

'root' Sum(0 -> S) print(S)
