-- From statements to basic blocks. A block's key is made before its contents are known, so a jump
-- forwards is as easy as a jump back.

'module' lower

'use' syntax, graph

'export' Lower

'action' Lower(FUNCTION -> Name: IDENT, Entry: BLOCK)
   'rule' Lower(function(N, Parameters, Body) -> Name, Entry):
      N'Id -> Name
      NewBlock(-> Entry)
      Begin(Entry)
      Receive(Parameters -> _)
      Statement(Body)
      End(return(constant(0)))

-- With this, the later stages need not know about parameters: they are assigned like any variable.
'action' Receive(NAMES -> Count: INT)
   'rule' Receive(nil -> 0)
   'rule' Receive(list(N, Rest) -> Later + 1):
      Receive(Rest -> Later)
      N'Variable -> V
      Append(assign(V, parameter(Later)))

'action' Statement(STATEMENT)
   'rule' Statement(skip)
   'rule' Statement(sequence(First, Second)):
      Statement(First)
      Statement(Second)
   'rule' Statement(block(Body)):
      Statement(Body)
   'rule' Statement(declare(N, E)):
      Statement(update(N, E))
   'rule' Statement(update(N, E)):
      Value(E -> T)
      N'Variable -> V
      Append(assign(V, T))
   'rule' Statement(evaluate(E)):
      Value(E -> _)
   'rule' Statement(output(E)):
      Value(E -> T)
      Append(print(T))
   'rule' Statement(result(E)):
      Value(E -> T)
      End(return(T))
      NewBlock(-> Unreachable) -- takes what follows, and is garbage at once
      Begin(Unreachable)
   'rule' Statement(if(E, Then, Else)):
      NewBlock(-> Yes) NewBlock(-> No) NewBlock(-> After)
      Condition(E, Yes, No)
      Begin(Yes) Statement(Then) End(jump(After))
      Begin(No) Statement(Else) End(jump(After))
      Begin(After)
   'rule' Statement(while(E, Body)):
      NewBlock(-> Test) NewBlock(-> Loop) NewBlock(-> After)
      End(jump(Test))
      Begin(Test) Condition(E, Loop, After)
      Begin(Loop) Statement(Body) End(jump(Test))
      Begin(After)

-- Ends the current block with a jump to Yes or No.
'action' Condition(EXPR, Yes: BLOCK, No: BLOCK)
   'rule' Condition(not(E), Yes, No):
      Condition(E, No, Yes)
   'rule' Condition(and(A, B), Yes, No):
      NewBlock(-> Second)
      Condition(A, Second, No)
      Begin(Second) Condition(B, Yes, No)
   'rule' Condition(or(A, B), Yes, No):
      NewBlock(-> Second)
      Condition(A, Yes, Second)
      Begin(Second) Condition(B, Yes, No)
   'rule' Condition(E, Yes, No):
      Value(E -> T)
      End(branch(T, Yes, No))

-- Calls and jumps are taken out of the expression, and leave their results in new variables.
'action' Value(EXPR -> TREE)
   'rule' Value(number(N) -> constant(N))
   'rule' Value(variable(N) -> read(V)):
      N'Variable -> V
   'rule' Value(operation(Operator, A, B) -> binary(Operator, X, Y)):
      Value(A -> X)
      Value(B -> Y)
   'rule' Value(not(E) -> binary(compare(equal), T, constant(0))):
      Value(E -> T)
   'rule' Value(apply(N, Arguments) -> read(V)):
      Values(Arguments -> Trees)
      N'Id -> Name
      NewVariable(-> V)
      Append(call(V, Name, Trees))
   'rule' Value(AndOr -> read(V)):
      NewVariable(-> V)
      NewBlock(-> Yes) NewBlock(-> No) NewBlock(-> After)
      Condition(AndOr, Yes, No)
      Begin(Yes) Append(assign(V, constant(1))) End(jump(After))
      Begin(No) Append(assign(V, constant(0))) End(jump(After))
      Begin(After)

'action' Values(EXPRS -> TREES)
   'rule' Values(nil -> nil)
   'rule' Values(list(E, Es) -> list(T, Ts)):
      Value(E -> T)
      Values(Es -> Ts)

-- The block being filled

'var' Current: BLOCK
'var' LatestFirst: CODE

'action' Begin(BLOCK)
   'rule' Begin(B):
      Current <- B
      LatestFirst <- nil

'action' Append(INSTRUCTION)
   'rule' Append(I):
      LatestFirst -> Earlier
      LatestFirst <- list(I, Earlier)

'action' End(EXIT)
   'rule' End(Exit):
      Current -> B
      LatestFirst -> Reversed
      Reverse(Reversed, nil -> Code)
      B'Code <- Code
      B'Exit <- Exit

'action' Reverse(CODE, Done: CODE -> CODE)
   'rule' Reverse(nil, Done -> Done)
   'rule' Reverse(list(I, Rest), Done -> Code):
      Reverse(Rest, list(I, Done) -> Code)
