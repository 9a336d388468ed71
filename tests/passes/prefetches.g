-- The sweep fetches what lies ahead of each term. The action does not.
'type' LIST nil list(ITEM, LIST)
'type' ITEM number(INT) nested(LIST)

'sweep' Show(ANY)
   'rule' Show(number(N)): print(N)

'action' Length(LIST -> INT)
   'rule' Length(nil -> 0)
   'rule' Length(list(_, Rest) -> N + 1): Length(Rest -> N)

'root' where(list(number(1), list(nested(nil), nil)) -> L) Show(L) Length(L -> N) print(N)
