-- Finds the variables that are live at each point: those whose value may still be needed. Then it
-- drops the assignments to variables that are not, and notes which variables are rivals for a home.

'module' liveness

'use' graph

'export' AnalyseLiveness

'action' AnalyseLiveness(Entry: BLOCK)
   'rule' AnalyseLiveness(Entry):
      <* Update(Entry, 0 -> Changes) gt(Changes, 0) *>
      Prune(Entry)

-- One round, which counts the blocks that change. Liveness flows backwards, so successors go first.
'walk' Update(ANY, INT -> INT)
   'rule' Update(BLOCK'B, Before -> After):
      B'Exit -> Exit
      Update(Exit, Before -> Changes)
      LiveAtExit(Exit -> Out)
      B'Code -> Code
      LiveBeforeCode(Code, Out -> In)
      B'LiveIn -> Old
      B'LiveIn <- In
      (| eq(In, Old) where(Changes -> After) || where(Changes + 1 -> After) |)

'action' LiveAtExit(EXIT -> VARIABLES)
   'rule' LiveAtExit(jump(Target) -> Live):
      Target'LiveIn -> Live
   'rule' LiveAtExit(branch(T, Yes, No) -> Live):
      Yes'LiveIn -> A
      No'LiveIn -> B
      Union(A, B -> Either)
      AddReads(T, Either -> Live)
   'rule' LiveAtExit(return(T) -> Live):
      AddReads(T, empty -> Live)

'action' LiveBeforeCode(CODE, VARIABLES -> VARIABLES)
   'rule' LiveBeforeCode(nil, Out -> Out)
   'rule' LiveBeforeCode(list(I, Rest), Out -> In):
      LiveBeforeCode(Rest, Out -> After)
      LiveBefore(I, After -> In)

-- A dead assignment keeps nothing alive, so a whole chain of them goes at once.
'action' LiveBefore(INSTRUCTION, VARIABLES -> VARIABLES)
   'rule' LiveBefore(I, After -> After):
      IsDead(I, After)
   'rule' LiveBefore(I, After -> Before):
      (| Writes(I -> V) Remove(After, V -> Kept) || where(After -> Kept) |)
      AddReads(I, Kept -> Before)

'condition' IsDead(INSTRUCTION, LiveAfter: VARIABLES)
   'rule' IsDead(assign(V, _), Live):
      Lacks(Live, V)

'condition' Writes(INSTRUCTION -> VARIABLE)
   'rule' Writes(assign(V, _) -> V)
   'rule' Writes(call(V, _, _) -> V)

'sweep' AddReads(ANY, VARIABLES -> VARIABLES)
   'rule' AddReads(read(V), Live -> More):
      Union(set(V, empty), Live -> More)

-- Using the result

'walk' Prune(ANY)
   'rule' Prune(BLOCK'B):
      B'Exit -> Exit
      LiveAtExit(Exit -> Out)
      B'Code -> Code
      PruneCode(Code, Out -> Kept, _)
      B'Code <- Kept
      Prune(Exit)

-- A variable that is written must not share a home with any other that is live at that moment.
'action' PruneCode(CODE, VARIABLES -> CODE, VARIABLES)
   'rule' PruneCode(nil, Out -> nil, Out)
   'rule' PruneCode(list(I, Rest), Out -> Code, In):
      PruneCode(Rest, Out -> Later, After)
      LiveBefore(I, After -> In)
      (|
         IsDead(I, After)
         where(Later -> Code)
      ||
         [| Writes(I -> V) Remove(After, V -> Others) MakeRivals(V, Others) |]
         where(CODE'list(I, Later) -> Code)
      |)

'action' MakeRivals(VARIABLE, VARIABLES)
   'rule' MakeRivals(_, empty)
   'rule' MakeRivals(V, set(Other, Rest)):
      AddRival(V, Other)
      AddRival(Other, V)
      MakeRivals(V, Rest)

'action' AddRival(VARIABLE, VARIABLE)
   'rule' AddRival(V, Other):
      V'Rivals -> Old
      Union(set(Other, empty), Old -> New)
      V'Rivals <- New

-- Sets

'action' Union(VARIABLES, VARIABLES -> VARIABLES)
   'rule' Union(empty, B -> B)
   'rule' Union(A, empty -> A)
   'rule' Union(A:set(X, Xs), B:set(Y, Ys) -> set(First, Rest)):
      X'Number -> M
      Y'Number -> N
      (| lt(M, N) where(X -> First) Union(Xs, B -> Rest)
      || gt(M, N) where(Y -> First) Union(A, Ys -> Rest)
      || where(X -> First) Union(Xs, Ys -> Rest)
      |)

'action' Remove(VARIABLES, VARIABLE -> VARIABLES)
   'rule' Remove(empty, _ -> empty)
   'rule' Remove(set(X, Xs), V -> Xs):
      eq(X, V)
   'rule' Remove(set(X, Xs), V -> set(X, Rest)):
      Remove(Xs, V -> Rest)

'condition' Lacks(VARIABLES, VARIABLE)
   'rule' Lacks(empty, _)
   'rule' Lacks(set(X, Xs), V):
      ne(X, V)
      Lacks(Xs, V)
