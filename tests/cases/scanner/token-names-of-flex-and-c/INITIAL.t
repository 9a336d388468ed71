"INITIAL" { yysetpos(); return INITIAL; }
