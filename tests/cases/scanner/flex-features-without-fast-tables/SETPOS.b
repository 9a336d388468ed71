long yypos;
YYSTYPE yylval;
#define yysetpos() { yylval.attr[0] = yypos; yypos += yyleng; }
