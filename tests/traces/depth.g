-- The indentation starts again after twenty levels.
'action' Down(INT)
   'rule' Down(N): [| gt(N, 0) Down(N - 1) |]

'root' Down(21)
