'module' other
'action' Unused(-> INT)
   'rule' Unused(-> "text")
