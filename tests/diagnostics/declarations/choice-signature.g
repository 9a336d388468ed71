'choice' Emit(INT)
   'rule' Emit(N): print(N)
'root' Emit(1)
