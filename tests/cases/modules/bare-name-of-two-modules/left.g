'module' left
'export' Run
'action' Run
   'rule' Run
