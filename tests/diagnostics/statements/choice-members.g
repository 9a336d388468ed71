'type' Tree tip(INT) wrap(INT)
'var' Last: INT
'choice' Emit(Tree, INT)
   'rule' Emit(tip(N), Limit): lt(N, Limit) gt(N, -1) Last <- N
   'rule' Emit(wrap(N), Limit): Emit(tip(N), Limit)
'root' Emit(tip(1), 2)
