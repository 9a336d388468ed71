"REJECT" { yysetpos(); return REJECT; }
