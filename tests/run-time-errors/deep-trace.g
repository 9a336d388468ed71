'action' Down(INT -> INT)
   'rule' Down(N -> 1 / N): eq(N, 0)
   'rule' Down(N -> M + 1): Across(N - 1 -> M)

'action' Across(INT -> INT)
   'rule' Across(N -> M * 2): Down(N -> M)

'root'
   Down(100 -> N)
   print(N)
