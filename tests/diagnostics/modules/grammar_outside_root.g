'module' grammar_outside_root
'use' phrases
'root' print(1)
