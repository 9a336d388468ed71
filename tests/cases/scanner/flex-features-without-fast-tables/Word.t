"ab" { puts("seen"); REJECT; }
[a-z]+ { yysetpos(); return Word; }
