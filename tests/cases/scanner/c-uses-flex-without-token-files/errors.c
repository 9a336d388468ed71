#include <stdio.h>

extern char *yytext;

void yyerror(const char *message) { printf("%s at %s\n", message, yytext); }
