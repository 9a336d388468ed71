'module' other
'action' Secret
   'rule' Secret
