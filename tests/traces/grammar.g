-- Every reduction shows, also one that only passes a value on.
'token' Number(-> INT) = `[0-9]+`

'nonterm' Sum(-> INT)
   'rule' Sum(-> N): Number(-> N)
   'rule' Sum(-> A + B): Sum(-> A) "+" @(-> _) Number(-> B) Note(B)

'action' Note(INT)
   'rule' Note(_)

'root' Sum(-> N) writeln(N)
