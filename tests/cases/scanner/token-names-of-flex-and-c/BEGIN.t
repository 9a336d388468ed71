"BEGIN" { yysetpos(); return BEGIN; }
