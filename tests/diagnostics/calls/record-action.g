'table' File(Handle: INT) 'finalizer' IsOpen
'condition' IsOpen(File)
'root' 'each' File print
