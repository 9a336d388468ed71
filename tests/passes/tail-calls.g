-- Calls that can lead back are jumps. Odd may find no rule, so it is told its caller's line.
'action' Even(INT)
   'rule' Even(N): eq(N, 0) print("even")
   'rule' Even(N): Odd(N - 1)

'action' Odd(INT)
   'rule' Odd(N): gt(N, 0) Even(N - 1)

'root' Even(10)
