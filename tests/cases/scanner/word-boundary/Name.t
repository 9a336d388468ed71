[a-z]+ { yylval.attr[1] = (long) strdup(yytext); yysetpos(); return Name; }
