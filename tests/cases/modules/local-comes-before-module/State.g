'module' State
'export' Count
'var' Count: INT
