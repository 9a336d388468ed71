'module' Name_differs
'root'
