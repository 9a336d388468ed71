'type' Colour red green

-- gently: allow(missing-case) only red is ever passed
'action' Before(Colour) 'rule' Before(red)

'action' Inside(Colour)
   /* gently: allow(unreachable-rule, missing-case) */
   'rule' Inside(red)
   'rule' Inside(red)

'action' After(Colour) 'rule' After(red) -- gently: allow(missing-case)
'action' Loud(Colour) 'rule' Loud(red)

-- gently: allow(missing-cases)
'root'
