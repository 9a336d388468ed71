[a-z]+ { yysetpos(); return Word; }
