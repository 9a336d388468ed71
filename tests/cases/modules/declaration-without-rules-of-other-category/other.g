'module' other
'action' Run(INT)
   'rule' Run(_)
