'type' Ints nil cons(INT, Ints)
'type' Words nil cons(STRING, Words)
'root' eq(nil, Ints'nil)
