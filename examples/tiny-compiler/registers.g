-- Gives each variable the lowest home that none of its rivals has. The first five homes are
-- registers, and the others are slots of the stack frame.

'module' registers

'use' graph

'export' AssignHomes

'action' AssignHomes(Entry: BLOCK -> Homes: INT)
   'rule' AssignHomes(Entry -> Homes):
      Assign(Entry, 0 -> Homes)

-- The walk meets each variable once, however often the code mentions it.
'walk' Assign(ANY, Homes: INT -> INT)
   'rule' Assign(BLOCK'B, Before -> After):
      B'Code -> Code
      B'Exit -> Exit
      Assign(Code, Before -> Homes)
      Assign(Exit, Homes -> After)
   'rule' Assign(VARIABLE'V, Before -> After):
      V'Rivals -> Rivals
      FirstFree(Rivals, 0 -> Home)
      V'Home <- Home
      (| lt(Home, Before) where(Before -> After) || where(Home + 1 -> After) |)

'action' FirstFree(Rivals: VARIABLES, From: INT -> INT)
   'rule' FirstFree(Rivals, From -> Home):
      IsTaken(Rivals, From)
      FirstFree(Rivals, From + 1 -> Home)
   'rule' FirstFree(_, From -> From)

'condition' IsTaken(VARIABLES, Home: INT)
   'rule' IsTaken(set(V, _), Home):
      'defined' V'Home
      V'Home -> Other
      eq(Other, Home)
   'rule' IsTaken(set(_, Rest), Home):
      IsTaken(Rest, Home)
