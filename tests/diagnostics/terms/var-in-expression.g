'var' Level: INT
'root' Level <- Level + 1
