'module' helper
'use' helper main main
'export' helper helper
'action' helper(-> INT)
   'rule' helper(-> N + 2): Base(-> N)
