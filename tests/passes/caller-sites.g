-- Count may find no rule and is reached by a jump, so it is told the line of its call. Last may find
-- none too, but the stack shows who called it.
'type' LIST nil list(INT, LIST)

'action' Count(LIST)
   'rule' Count(list(N, Rest)): print(N) (| eq(N, 2) Last(Rest) || Count(Rest) |)

'action' Last(LIST)
   'rule' Last(nil): print("end")

'root' Count(list(1, list(2, nil)))
