[a-z]+ {
   string_to_id(yytext, &yylval.attr[1]);
   yysetpos();
   return Name;
}
