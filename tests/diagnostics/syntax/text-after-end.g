'root' Greet
'end'
'action' Greet
