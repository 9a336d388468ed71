-- Code selection. Each rule of a 'choice' says how a piece of a tree can be computed and what that
-- costs, and the cheapest combination is found for the whole tree before any code is written. To
-- use another instruction, add a rule: its place matters only between equal costs.

'module' select

'use' graph, assembly

'export' EmitInstruction, EmitValue, EmitTest, Suffix

'action' EmitInstruction(INSTRUCTION)
   'rule' EmitInstruction(I): Instruction(I)

'action' EmitValue(TREE)
   'rule' EmitValue(T): Value(T)

'action' EmitTest(TREE -> RELATION)
   'rule' EmitTest(T -> R): Flags(T -> R)

'choice' Instruction(INSTRUCTION)
   'rule' Instruction(assign(V, T)):
      Value(T) Home(V -> H) Move(rax, H)
      $ 1
   'rule' Instruction(assign(V, T)):
      Operand(T -> O) Home(V -> H) Move(O, H)
      $ 1
   'rule' Instruction(assign(V, binary(add, read(W), constant(N)))):
      eq(V, W) IsSmall(N)
      Home(V -> H) Emit2("addq", immediate(N), H)
      $ 1
   'rule' Instruction(assign(V, binary(subtract, read(W), constant(N)))):
      eq(V, W) IsSmall(N)
      Home(V -> H) Emit2("subq", immediate(N), H)
      $ 1
   'rule' Instruction(call(V, Name, Arguments)):
      Push(Arguments -> Bytes) Emit1("call", function(Name)) Pop(Bytes) Home(V -> H) Move(rax, H)
      $ 3
   'rule' Instruction(print(T)):
      Value(T) Emit1("call", symbol(".Lprint"))
      $ 1

-- Arguments go on the stack, from the first to the last.
'choice' Push(TREES -> Bytes: INT)
   'rule' Push(nil -> 0)
   'rule' Push(list(T, Rest) -> Bytes + 8):
      Operand(T -> O) Emit1("pushq", O) Push(Rest -> Bytes)
      $ 1
   'rule' Push(list(T, Rest) -> Bytes + 8):
      Value(T) Emit1("pushq", rax) Push(Rest -> Bytes)
      $ 1

-- A tree that an instruction can use as it is.
'choice' Operand(TREE -> OPERAND)
   'rule' Operand(constant(N) -> immediate(N)): IsSmall(N)
   'rule' Operand(read(V) -> H): Home(V -> H)
   'rule' Operand(parameter(FromLast) -> frame(16 + 8 * FromLast))

-- Computes a tree into rax.
'choice' Value(TREE)
   'rule' Value(T):
      Operand(T -> O) Move(O, rax)
      $ 1
   'rule' Value(constant(N)):
      Emit2("movabsq", immediate(N), rax)
      $ 2
   'rule' Value(T:binary(add, _, _)):
      Sides(T -> O) Emit2("addq", O, rax)
      $ 1
   'rule' Value(binary(add, A, binary(multiply, B, constant(N)))):
      IsScale(N)
      Value(A) Operand(B -> O) Move(O, rcx) Emit2("leaq", scaled(N), rax)
      $ 2
   'rule' Value(T:binary(subtract, _, _)):
      Sides(T -> O) Emit2("subq", O, rax)
      $ 1
   'rule' Value(binary(subtract, constant(N), B)):
      eq(N, 0)
      Value(B) Emit1("negq", rax)
      $ 1
   'rule' Value(T:binary(multiply, _, _)):
      Sides(T -> O) Emit2("imulq", O, rax)
      $ 3
   'rule' Value(binary(multiply, A, constant(N))):
      IsPowerOfTwo(N -> Exponent)
      Value(A) Emit2("shlq", immediate(Exponent), rax)
      $ 1
   'rule' Value(T:binary(divide, _, _)):
      Sides(T -> O) Divide(O)
      $ 20
   'rule' Value(T:binary(remainder, _, _)):
      Sides(T -> O) Divide(O) Move(rdx, rax)
      $ 21
   'rule' Value(T:binary(compare(_), _, _)):
      Flags(T -> R) Suffix("set", R -> Set) Emit1(Set, al) Emit2("movzbq", al, rax)
      $ 2

-- Computes the left side of an operator into rax, and yields an operand for the right side.
'choice' Sides(TREE -> OPERAND)
   'rule' Sides(binary(_, A, B) -> O):
      Value(A) Operand(B -> O)
   'rule' Sides(binary(_, A, B) -> rcx):
      Value(B) Move(rax, rcx) Operand(A -> O) Move(O, rax)
      $ 2
   'rule' Sides(binary(_, A, B) -> rcx):
      Value(B) Emit1("pushq", rax) Value(A) Emit1("popq", rcx)
      $ 4

-- Sets the flags, and yields the relation that they show if the tree is not zero.
'choice' Flags(TREE -> RELATION)
   'rule' Flags(T -> unequal):
      Value(T) Emit2("testq", rax, rax)
      $ 1
   'rule' Flags(T:binary(compare(R), _, _) -> R):
      Sides(T -> O) Emit2("cmpq", O, rax)
      $ 1
   'rule' Flags(binary(compare(R), read(V), constant(N)) -> R):
      IsSmall(N)
      Home(V -> H) Emit2("cmpq", immediate(N), H)
      $ 1

-- What the machine allows

'condition' IsSmall(INT)
   'rule' IsSmall(N): ge(N, -2147483648) le(N, 2147483647)

'condition' IsScale(INT)
   'rule' IsScale(N): (| eq(N, 2) || eq(N, 4) || eq(N, 8) |)

'condition' IsPowerOfTwo(INT -> Exponent: INT)
   'rule' IsPowerOfTwo(N -> 0): eq(N, 1)
   'rule' IsPowerOfTwo(N -> Exponent + 1): gt(N, 1) eq(N % 2, 0) IsPowerOfTwo(N / 2 -> Exponent)

'action' Home(VARIABLE -> OPERAND)
   'rule' Home(V -> O):
      V'Home -> N
      HomeOperand(N -> O)

'action' Divide(OPERAND)
   'rule' Divide(O):
      Move(O, rcx) Emit0("cqto") Emit1("idivq", rcx)

'action' Pop(Bytes: INT)
   'rule' Pop(Bytes):
      [| gt(Bytes, 0) Emit2("addq", immediate(Bytes), rsp) |]

-- The name of a conditional instruction.
'action' Suffix(Stem: STRING, RELATION -> STRING)
   'rule' Suffix(Stem, equal -> Name): concat(Stem, "e" -> Name)
   'rule' Suffix(Stem, unequal -> Name): concat(Stem, "ne" -> Name)
   'rule' Suffix(Stem, less -> Name): concat(Stem, "l" -> Name)
   'rule' Suffix(Stem, at_most -> Name): concat(Stem, "le" -> Name)
   'rule' Suffix(Stem, greater -> Name): concat(Stem, "g" -> Name)
   'rule' Suffix(Stem, at_least -> Name): concat(Stem, "ge" -> Name)
