-- Only the divisor that is not constant is checked and divided by.
'action' Show(INT)
   'rule' Show(N): print(N / 8) print(N % 7) print(100 / N)

'root' Show(-30)
