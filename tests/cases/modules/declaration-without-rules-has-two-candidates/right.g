'module' right
'action' Run
   'rule' Run
