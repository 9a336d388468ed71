'module' heap
'export' Size

'var' Size: INT
