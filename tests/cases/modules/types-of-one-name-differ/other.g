'module' other
'export' Take
'type' T leaf
'action' Take(T)
   'rule' Take(_)
