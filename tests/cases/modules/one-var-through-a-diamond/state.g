'module' state
'export' Shared
'var' Shared: INT
