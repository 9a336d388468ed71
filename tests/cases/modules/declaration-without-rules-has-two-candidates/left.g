'module' left
'action' Run
   'rule' Run
