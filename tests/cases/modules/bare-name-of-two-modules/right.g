'module' right
'export' Run
'action' Run
   'rule' Run
