-- When the search below fails, the other alternative is known to fail too: Find becomes a loop.
'type' LIST nil list(INT, LIST)

'condition' Find(LIST, INT)
   'rule' Find(list(K, Rest), Key): (| gt(Key, K) Find(Rest, Key) || eq(Key, K) |)

'root' [| Find(list(1, list(2, nil)), 2) print(1) |]
