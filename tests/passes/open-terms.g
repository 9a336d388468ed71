-- The new cell is made before the recursive call, which fills it and becomes a loop.
'type' LIST nil cons(INT, LIST)

'action' Double(LIST -> LIST)
   'rule' Double(nil -> nil)
   'rule' Double(cons(N, Rest) -> cons(2 * N, More)): Double(Rest -> More)

'root' Double(cons(1, cons(2, nil)) -> L) print(L)
