-- The call that is named is the recursive one, although it is a jump.
'type' LIST nil cons(INT, LIST)

'action' Last(LIST, STRING -> INT)
   'rule' Last(cons(_, Rest), Why -> N):
      Last(Rest, Why -> N)

'root'
   Last(cons(1, cons(2, nil)), "because" -> N)
   print(N)
