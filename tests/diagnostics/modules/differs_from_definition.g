'module' differs_from_definition
'use' stack
'condition' Clear(INT)
'root' Clear(1)
