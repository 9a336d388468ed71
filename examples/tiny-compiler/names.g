-- Finds what each name means, and reports those that mean nothing. `report` does not stop the
-- program, so one run shows every mistake.

'module' names

'use' syntax, graph

'export' CheckNames

'action' CheckNames(FUNCTIONS, Start: POS)
   'rule' CheckNames(Program, Start):
      DeclareFunctions(Program)
      Check(Program, outermost -> _)
      string_to_id("main" -> Main)
      (| HasMeaning(Main -> function(_, nil, _))
      || HasMeaning(Main -> function(N, _, _)) Complain(N, " must have no parameters")
      || report(Start, "the program has no function 'main'")
      |)

-- Functions are global, so the library's one meaning for each identifier is enough for them.
'action' DefMeaning(IDENT, FUNCTION)
'condition' HasMeaning(IDENT -> FUNCTION)

'sweep' DeclareFunctions(ANY)
   'rule' DeclareFunctions(F:function(N, _, _)):
      N'Id -> Id
      (| HasMeaning(Id -> _) Complain(N, " is already a function") || DefMeaning(Id, F) |)

-- The variables that are visible, latest first.
'type' SCOPE
   scope(IDENT, VARIABLE, SCOPE)
   outermost

-- The sweep hands the scope from each part of the program to the next. It needs rules only where
-- names are declared or used, and where a scope ends.
'sweep' Check(ANY, SCOPE -> SCOPE)
   'rule' Check(function(_, Parameters, Body), Outer -> Outer):
      Check(Parameters, Outer -> Inner)
      Check(Body, Inner -> _)
   'rule' Check(NAMES'list(N, Rest), Before -> After):
      Declare(N, Before -> Scope)
      Check(Rest, Scope -> After)
   'rule' Check(block(Body), Outer -> Outer):
      Check(Body, Outer -> _)
   'rule' Check(declare(N, E), Before -> After):
      Check(E, Before -> _)
      Declare(N, Before -> After)
   'rule' Check(update(N, E), Scope -> Scope):
      Resolve(N, Scope)
      Check(E, Scope -> _)
   'rule' Check(variable(N), Scope -> Scope):
      Resolve(N, Scope)
   'rule' Check(apply(N, Arguments), Scope -> Scope):
      N'Id -> Id
      (|
         HasMeaning(Id -> function(_, Parameters, _))
         CheckCount(N, Parameters, Arguments)
      ||
         Complain(N, " is not a function")
      |)
      Check(Arguments, Scope -> _)

'action' Declare(NAME, SCOPE -> SCOPE)
   'rule' Declare(N, Scope -> scope(Id, V, Scope)):
      N'Id -> Id
      [| Find(Scope, Id -> _) Complain(N, " is already declared") |]
      NewVariable(-> V)
      N'Variable <- V

'action' Resolve(NAME, SCOPE)
   'rule' Resolve(N, Scope):
      N'Id -> Id
      Find(Scope, Id -> V)
      N'Variable <- V
   'rule' Resolve(N, _):
      Complain(N, " is not declared")

'condition' Find(SCOPE, IDENT -> VARIABLE)
   'rule' Find(scope(Other, V, _), Id -> V):
      eq(Other, Id)
   'rule' Find(scope(_, _, Rest), Id -> V):
      Find(Rest, Id -> V)

'action' CheckCount(Function: NAME, Parameters: NAMES, Arguments: EXPRS)
   'rule' CheckCount(_, nil, nil)
   'rule' CheckCount(N, list(_, Parameters), list(_, Arguments)):
      CheckCount(N, Parameters, Arguments)
   'rule' CheckCount(N, list(_, _), nil):
      Complain(N, " needs more arguments")
   'rule' CheckCount(N, nil, list(_, _)):
      Complain(N, " needs fewer arguments")

'action' Complain(NAME, STRING)
   'rule' Complain(N, Problem):
      N'Id -> Id
      N'Place -> At
      id_to_string(Id -> Text)
      concat("'", Text -> Opened)
      concat(Opened, "'" -> Quoted)
      concat(Quoted, Problem -> Message)
      report(At, Message)
