'table' File(Handle: INT) 'finalizer' Close
'var' Closed: INT
'action' Close(File) 'rule' Close(_): Closed <- 1
'root' F :: File  collect(-> _)  Closed -> _
