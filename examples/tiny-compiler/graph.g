-- A function as a graph of basic blocks. Blocks and variables are records, and each stage adds
-- what it finds out to their fields. A stage that runs too early meets an undefined field, and the
-- program stops with a message that names it.

'module' graph

'export'
   BLOCK, CODE, INSTRUCTION, EXIT, TREE, TREES, OPERATOR, RELATION, VARIABLE, VARIABLES,
   FACTS, NewBlock, NewVariable

'table' BLOCK(
   Label: INT,
   Code: CODE,                    -- from lower
   Exit: EXIT,                    -- from lower
   Known: FACTS,                  -- from constants: what holds whenever the block is entered
   LiveIn: VARIABLES)             -- from liveness

'table' VARIABLE(
   Number: INT,
   Rivals: VARIABLES,             -- from liveness: those that cannot share its home
   Home: INT)                     -- from registers

'type' CODE
   list(INSTRUCTION, CODE)
   nil

'type' INSTRUCTION
   assign(VARIABLE, TREE)
   call(Result: VARIABLE, Function: IDENT, Arguments: TREES)
   print(TREE)

'type' EXIT
   jump(BLOCK)
   branch(TREE, NotZero: BLOCK, Zero: BLOCK)
   return(TREE)

-- A tree has no calls and no jumps, so its parts can be computed in any order.
'type' TREE
   constant(INT)
   read(VARIABLE)
   parameter(FromLast: INT)
   binary(OPERATOR, TREE, TREE)

'type' TREES
   list(TREE, TREES)
   nil

'type' OPERATOR
   add, subtract, multiply, divide, remainder, compare(RELATION)

'type' RELATION
   equal, unequal, less, at_most, greater, at_least

-- A set, in the order of the variables' numbers.
'type' VARIABLES
   set(VARIABLE, VARIABLES)
   empty

-- The variables whose values are known.
'type' FACTS
   fact(VARIABLE, INT, FACTS)
   nothing

'action' NewBlock(-> BLOCK)
   'rule' NewBlock(-> B):
      NextNumber(-> N)
      B :: BLOCK
      B'Label <- N
      B'LiveIn <- empty

'action' NewVariable(-> VARIABLE)
   'rule' NewVariable(-> V):
      NextNumber(-> N)
      V :: VARIABLE
      V'Number <- N
      V'Rivals <- empty

'var' LastNumber: INT

'action' NextNumber(-> INT)
   'rule' NextNumber(-> N):
      (| 'defined' LastNumber LastNumber -> Last || where(0 -> Last) |)
      where(Last + 1 -> N)
      LastNumber <- N
