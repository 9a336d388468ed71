'module' several_definitions
'use' queue
'action' Clear
'root' Clear
