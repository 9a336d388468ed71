'var' Count: INT

'action' Step
   'rule' Step:
      Count -> N
      Count <- N + 1

'root'
   Step
