'action' DefMeaning(IDENT, INT)
'condition' HasMeaning(IDENT -> STRING)
'root'
