'module' other
'export' Make
'type' THEIRS leaf(INT)
'action' Make(-> THEIRS)
   'rule' Make(-> leaf(1))
