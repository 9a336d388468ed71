'module' caller
'use' interface
'export' Classify
'action' Classify(INT)
   'rule' Classify(N): (| IsSmall(N) print("small") || print("large") |)
