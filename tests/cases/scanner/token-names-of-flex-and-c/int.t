"int" { yysetpos(); return int; }
