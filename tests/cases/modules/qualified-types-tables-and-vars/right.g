'module' right
'export' T, V, CELL
'type' T leaf(STRING)
'var' V: T
'table' CELL(F: STRING)
