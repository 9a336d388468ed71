-- Fold gets a version for `add`, which makes that term only where it returns it.
'type' EXPR num(INT) name(STRING) add(EXPR, EXPR)

'action' Fold(EXPR -> EXPR)
   'rule' Fold(add(num(M), num(N)) -> num(M + N))
   'rule' Fold(add(A, B:num(_)) -> E): Fold(add(B, A) -> E)
   'rule' Fold(add(num(N), A) -> A): eq(N, 0)
   'rule' Fold(E -> E)

'action' Simplify(EXPR -> EXPR)
   'rule' Simplify(add(A, B) -> E): Simplify(A -> X) Simplify(B -> Y) Fold(add(X, Y) -> E)
   'rule' Simplify(E -> E)

'root' Simplify(add(name("x"), num(0)) -> E) print(E)
