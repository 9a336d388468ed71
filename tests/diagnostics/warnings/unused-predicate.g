'table' File(Handle: INT) 'finalizer' Close
'action' Close(File) 'rule' Close(_)
'action' Used 'rule' Used
'action' Alone 'rule' Alone: Alone
'root' Used
