-- Writes x86-64 instructions, in the syntax of the GNU assembler.

'module' assembly

'export' OPERAND, HomeOperand, Emit0, Emit1, Emit2, Move, EmitLabel

'type' OPERAND
   al, rax, rcx, rdx, rsp, rbp, rbx, r12, r13, r14, r15
   immediate(INT)
   frame(Offset: INT)
   scaled(INT) -- the address rax + rcx * N
   label(INT)
   function(IDENT)
   symbol(STRING)

-- The registers are those that a call preserves. Home N has slot N of the frame either way: for a
-- register, that is where the caller's value is kept.
'action' HomeOperand(INT -> OPERAND)
   'rule' HomeOperand(N -> rbx): eq(N, 0)
   'rule' HomeOperand(N -> r12): eq(N, 1)
   'rule' HomeOperand(N -> r13): eq(N, 2)
   'rule' HomeOperand(N -> r14): eq(N, 3)
   'rule' HomeOperand(N -> r15): eq(N, 4)
   'rule' HomeOperand(N -> frame(-8 * (N + 1)))

'action' Emit0(STRING)
   'rule' Emit0(Name):
      write("    ") writeln(Name)

'action' Emit1(STRING, OPERAND)
   'rule' Emit1(Name, A):
      write("    ") write(Name) write(" ") Write(A) writeln("")

'action' Emit2(STRING, Source: OPERAND, Target: OPERAND)
   'rule' Emit2(Name, A, B):
      write("    ") write(Name) write(" ") Write(A) write(", ") Write(B) writeln("")

-- No instruction has two operands in memory.
'action' Move(Source: OPERAND, Target: OPERAND)
   'rule' Move(A, B):
      eq(A, B)
   'rule' Move(A:frame(_), B:frame(_)):
      Emit2("movq", A, rax)
      Emit2("movq", rax, B)
   'rule' Move(A, B):
      Emit2("movq", A, B)

'action' EmitLabel(OPERAND)
   'rule' EmitLabel(Label):
      Write(Label) writeln(":")

'action' Write(OPERAND)
   'rule' Write(immediate(N)): write("$") write(N)
   'rule' Write(frame(Offset)): write(Offset) write("(%rbp)")
   'rule' Write(scaled(N)): write("(%rax,%rcx,") write(N) write(")")
   'rule' Write(label(N)): write(".L") write(N)
   'rule' Write(function(Name)): write("tiny_") write(Name)       -- so none clashes with C's
   'rule' Write(symbol(Name)): write(Name)
   'rule' Write(Register): write("%") write(Register)             -- the functor's name
