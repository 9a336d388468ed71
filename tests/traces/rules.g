-- Actions, conditions, rules that fail, and externals.
'type' LIST list(INT, LIST) nil

'action' Positive(LIST -> LIST)
   'rule' Positive(nil -> nil)
   'rule' Positive(list(X, Xs) -> list(X, Ys)):
      IsPositive(X)
      Positive(Xs -> Ys)
   'rule' Positive(list(_, Xs) -> Ys):
      Positive(Xs -> Ys)

'condition' IsPositive(INT)
   'rule' IsPositive(X): gt(X, 0)

'action' Divide(INT, INT -> INT, INT)
   'rule' Divide(A, B -> A / B, A - A / B * B)

'action' Ignore(STRING, LIST)
   'rule' Ignore(_, _)

'action' DefMeaning(IDENT, INT)
'condition' HasMeaning(IDENT -> INT)

'root'
   Positive(list(1, list(-2, nil)) -> Kept)
   writeln(Kept)
   Divide(7, 2 -> _, Rest)
   writeln(Rest)
   Ignore("two\nlines, and far more text than anybody would want to read in a trace",
      list(1, list(2, list(3, list(4, list(5, list(6, list(7, list(8, list(9, nil))))))))))
   string_to_id("x" -> X)
   (| HasMeaning(X -> _) || DefMeaning(X, 5) HasMeaning(X -> _) |)
