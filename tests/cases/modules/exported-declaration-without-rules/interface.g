'module' interface
'export' IsSmall
'condition' IsSmall(INT)
