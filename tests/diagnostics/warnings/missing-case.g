'type' List nil cons(INT, List)
'type' Colour red green blue
'action' Last(List -> INT)
   'rule' Last(cons(N, nil) -> N) -- the only one
'action' Mix(Colour, Colour)
   Mix(red, _): print(1).
   Mix(_, red): print(2).
'root'
