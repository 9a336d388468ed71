-- Constant propagation. Facts flow only along the edges that can be taken, given the facts so far.
-- A branch on a constant becomes a jump, and a block that no edge leads to any more is garbage.

'module' constants

'use' graph

'export' PropagateConstants

'action' PropagateConstants(Entry: BLOCK)
   'rule' PropagateConstants(Entry):
      Reach(Entry, nothing)
      Rewrite(Entry)

-- Control arrives at a block with these facts. Known stays undefined until that first happens, and
-- only shrinks afterwards, so the analysis ends.
'action' Reach(BLOCK, FACTS)
   'rule' Reach(B, Facts):
      'defined' B'Known
      B'Known -> Old
      Agreed(Old, Facts -> New)
      [| ne(New, Old) Enter(B, New) |]
   'rule' Reach(B, Facts):
      Enter(B, Facts)

'action' Enter(BLOCK, FACTS)
   'rule' Enter(B, Facts):
      B'Known <- Facts
      Simplify(B -> _, Exit, Out)
      (| where(Exit -> jump(Target)) Reach(Target, Out)
      || where(Exit -> branch(_, Yes, No)) Reach(Yes, Out) Reach(No, Out)
      || where(Exit -> return(_))
      |)

'walk' Rewrite(ANY)
   'rule' Rewrite(BLOCK'B):
      Simplify(B -> Code, Exit, _)
      B'Code <- Code
      B'Exit <- Exit
      Rewrite(Exit)

-- Folding

-- What a block comes to under its facts, and the facts at its end.
'action' Simplify(BLOCK -> CODE, EXIT, FACTS)
   'rule' Simplify(B -> NewCode, NewExit, Out):
      B'Known -> In
      B'Code -> Code
      B'Exit -> Exit
      FoldCode(Code, In -> NewCode, Out)
      FoldExit(Exit, Out -> NewExit)

'action' FoldCode(CODE, FACTS -> CODE, FACTS)
   'rule' FoldCode(nil, Facts -> nil, Facts)
   'rule' FoldCode(list(I, Rest), In -> list(New, NewRest), Out):
      FoldInstruction(I, In -> New, Facts)
      FoldCode(Rest, Facts -> NewRest, Out)

'action' FoldInstruction(INSTRUCTION, FACTS -> INSTRUCTION, FACTS)
   'rule' FoldInstruction(assign(V, T), In -> assign(V, Value), Out):
      Fold(T, In -> Value)
      Forget(In, V -> Others)
      (| where(Value -> constant(N)) where(fact(V, N, Others) -> Out) || where(Others -> Out) |)
   'rule' FoldInstruction(call(V, Name, Trees), In -> call(V, Name, Values), Out):
      FoldAll(Trees, In -> Values)
      Forget(In, V -> Out)
   'rule' FoldInstruction(print(T), Facts -> print(Value), Facts):
      Fold(T, Facts -> Value)

'action' FoldExit(EXIT, FACTS -> EXIT)
   'rule' FoldExit(Exit:jump(_), _ -> Exit)
   'rule' FoldExit(return(T), Facts -> return(Value)):
      Fold(T, Facts -> Value)
   'rule' FoldExit(branch(T, Yes, No), Facts -> Exit):
      Fold(T, Facts -> Value)
      (| eq(Value, constant(0)) where(jump(No) -> Exit)
      || where(Value -> constant(_)) where(jump(Yes) -> Exit)
      || where(branch(Value, Yes, No) -> Exit)
      |)

'action' FoldAll(TREES, FACTS -> TREES)
   'rule' FoldAll(nil, _ -> nil)
   'rule' FoldAll(list(T, Ts), Facts -> list(Value, Values)):
      Fold(T, Facts -> Value)
      FoldAll(Ts, Facts -> Values)

'action' Fold(TREE, FACTS -> TREE)
   'rule' Fold(read(V), Facts -> constant(N)):
      Lookup(Facts, V -> N)
   'rule' Fold(binary(Operator, A, B), Facts -> Value):
      Fold(A, Facts -> X)
      Fold(B, Facts -> Y)
      Combine(Operator, X, Y -> Value)
   'rule' Fold(T, _ -> T)

-- A constant goes to the right where it can, which halves the rules of the code selector.
'action' Combine(OPERATOR, TREE, TREE -> TREE)
   'rule' Combine(Operator, constant(X), constant(Y) -> constant(N)):
      Evaluate(Operator, X, Y -> N)
   'rule' Combine(add, A:constant(_), B -> binary(add, B, A))
   'rule' Combine(multiply, A:constant(_), B -> binary(multiply, B, A))
   'rule' Combine(Operator, A, B -> binary(Operator, A, B))

-- Fails for a division by zero, which is left to the program: it may never get there.
'condition' Evaluate(OPERATOR, INT, INT -> INT)
   'rule' Evaluate(add, X, Y -> X + Y)
   'rule' Evaluate(subtract, X, Y -> X - Y)
   'rule' Evaluate(multiply, X, Y -> X * Y)
   'rule' Evaluate(divide, X, Y -> X / Y): ne(Y, 0)
   'rule' Evaluate(remainder, X, Y -> X % Y): ne(Y, 0)
   'rule' Evaluate(compare(R), X, Y -> 1): Holds(R, X, Y)
   'rule' Evaluate(compare(_), _, _ -> 0)

'condition' Holds(RELATION, INT, INT)
   'rule' Holds(equal, X, Y): eq(X, Y)
   'rule' Holds(unequal, X, Y): ne(X, Y)
   'rule' Holds(less, X, Y): lt(X, Y)
   'rule' Holds(at_most, X, Y): le(X, Y)
   'rule' Holds(greater, X, Y): gt(X, Y)
   'rule' Holds(at_least, X, Y): ge(X, Y)

-- Facts

'condition' Lookup(FACTS, VARIABLE -> INT)
   'rule' Lookup(fact(Other, N, _), V -> N):
      eq(Other, V)
   'rule' Lookup(fact(_, _, Rest), V -> N):
      Lookup(Rest, V -> N)

'action' Forget(FACTS, VARIABLE -> FACTS)
   'rule' Forget(nothing, _ -> nothing)
   'rule' Forget(fact(Other, _, Rest), V -> Rest):
      eq(Other, V)
   'rule' Forget(fact(Other, N, Rest), V -> fact(Other, N, Kept)):
      Forget(Rest, V -> Kept)

-- The facts of the first list that are in the second too, in their old order.
'action' Agreed(FACTS, FACTS -> FACTS)
   'rule' Agreed(nothing, _ -> nothing)
   'rule' Agreed(fact(V, N, Rest), Others -> fact(V, N, Kept)):
      Lookup(Others, V -> M)
      eq(N, M)
      Agreed(Rest, Others -> Kept)
   'rule' Agreed(fact(_, _, Rest), Others -> Kept):
      Agreed(Rest, Others -> Kept)
