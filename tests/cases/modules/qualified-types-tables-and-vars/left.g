'module' left
'export' T, V, CELL
'type' T leaf(INT)
'var' V: T
'table' CELL(F: INT)
