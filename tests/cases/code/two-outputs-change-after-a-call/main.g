-- One output is wrapped in a term and the other changes too, so the call is no tail call.
'type' LIST nil list(INT, LIST)

'action' Down(INT -> LIST, INT)
   'rule' Down(N -> nil, 0): eq(N, 0)
   'rule' Down(N -> list(N, Rest), N): Down(N - 1 -> Rest, _)

'action' Deal(INT -> LIST, LIST)
   'rule' Deal(N -> nil, nil): eq(N, 0)
   'rule' Deal(N -> list(N, Second), First): Deal(N - 1 -> First, Second)

'action' Both(INT -> LIST, LIST)
   'rule' Both(N -> nil, nil): eq(N, 0)
   'rule' Both(N -> list(N, Left), list(-N, Right)): Both(N - 1 -> Left, Right)

'action' WithTail(INT -> LIST, LIST)
   'rule' WithTail(N -> nil, nil): eq(N, 0)
   'rule' WithTail(N -> list(N, Rest), Rest): WithTail(N - 1 -> Rest, _)

'root'
   Down(3 -> L, Top) show(L) print(Top)
   Deal(4 -> Even, Odd) show(Even) show(Odd)
   Both(2 -> A, B) show(A) show(B)
   WithTail(3 -> Whole, Tail) show(Whole) show(Tail)
