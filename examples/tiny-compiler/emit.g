-- Puts the blocks of a function in a row, and writes their code with the jumps and the frame.

'module' emit

'use' graph, assembly, select

'export' EmitFunction, EmitSupport

'action' EmitFunction(Name: IDENT, Entry: BLOCK, Homes: INT)
   'rule' EmitFunction(Name, Entry, Homes):
      EmitLabel(function(Name))
      Emit1("pushq", rbp)
      Move(rsp, rbp)
      [| gt(Homes, 0) Emit2("subq", immediate(8 * Homes), rsp) |]
      Preserve(save, Homes)
      Order(Entry, nil -> Blocks)
      EmitBlocks(Blocks, Homes)
      writeln("")

'type' DIRECTION
   save, restore

-- Moves the caller's values between the registers among the homes and their slots.
'action' Preserve(DIRECTION, Homes: INT)
   'rule' Preserve(_, Homes):
      eq(Homes, 0)
   'rule' Preserve(Direction, Homes):
      Preserve(Direction, Homes - 1)
      HomeOperand(Homes - 1 -> Home)
      (| eq(Direction, save) Move(Home, frame(-8 * Homes)) || Move(frame(-8 * Homes), Home) |)

'type' BLOCKS
   list(BLOCK, BLOCKS)
   nil

-- Reverse postorder. The successor that is visited last comes straight after its block.
'walk' Order(ANY, BLOCKS -> BLOCKS)
   'rule' Order(BLOCK'B, Later -> list(B, Blocks)):
      B'Exit -> Exit
      Order(Exit, Later -> Blocks)
   'rule' Order(branch(_, Yes, No), Later -> Blocks):
      Order(No, Later -> Second)
      Order(Yes, Second -> Blocks)

'action' EmitBlocks(BLOCKS, Homes: INT)
   'rule' EmitBlocks(nil, _)
   'rule' EmitBlocks(list(B, Later), Homes):
      B'Label -> N
      B'Code -> Code
      B'Exit -> Exit
      EmitLabel(label(N))
      EmitCode(Code)
      EmitExit(Exit, Later, Homes)
      EmitBlocks(Later, Homes)

'action' EmitCode(CODE)
   'rule' EmitCode(nil)
   'rule' EmitCode(list(I, Rest)):
      EmitInstruction(I)
      EmitCode(Rest)

'action' EmitExit(EXIT, Later: BLOCKS, Homes: INT)
   'rule' EmitExit(jump(Target), list(Next, _), _):
      eq(Target, Next)
   'rule' EmitExit(jump(Target), _, _):
      Target'Label -> N
      Emit1("jmp", label(N))
   'rule' EmitExit(branch(T, Yes, No), Later, Homes):
      EmitTest(T -> R)
      (|
         where(Later -> list(Next, _)) eq(Yes, Next)
         Opposite(R -> Unless)
         JumpIf(Unless, No)
      ||
         JumpIf(R, Yes)
         EmitExit(jump(No), Later, Homes)
      |)
   'rule' EmitExit(return(T), _, Homes):
      EmitValue(T)
      Preserve(restore, Homes)
      Emit0("leave")
      Emit0("ret")

'action' JumpIf(RELATION, BLOCK)
   'rule' JumpIf(R, Target):
      Suffix("j", R -> Jump)
      Target'Label -> N
      Emit1(Jump, label(N))

'action' Opposite(RELATION -> RELATION)
   'rule' Opposite(equal -> unequal)
   'rule' Opposite(unequal -> equal)
   'rule' Opposite(less -> at_least)
   'rule' Opposite(at_least -> less)
   'rule' Opposite(greater -> at_most)
   'rule' Opposite(at_most -> greater)

-- C's `main`, and the routine that prints rax. Only printf needs an aligned stack.
'action' EmitSupport
   'rule' EmitSupport:
      Emit0(".globl main")
      EmitLabel(symbol("main"))
      Emit0("jmp tiny_main")
      EmitLabel(symbol(".Lprint"))
      Emit0("pushq %rbp")
      Emit0("movq %rsp, %rbp")
      Emit0("andq $-16, %rsp")
      Emit0("leaq .Lformat(%rip), %rdi")
      Emit0("movq %rax, %rsi")
      Emit0("xorl %eax, %eax")
      Emit0("call printf@PLT")
      Emit0("leave")
      Emit0("ret")
      Emit0(".section .rodata")
      EmitLabel(symbol(".Lformat"))
      Emit0(".string \"%ld\\n\"")
      Emit0(".section .note.GNU-stack,\"\",@progbits")
