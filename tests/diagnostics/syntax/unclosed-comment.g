'root' Greet
/* outer /* inner */
'action' Greet
