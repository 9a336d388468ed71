"→" { yysetpos(); return Arrow; }
"≔" { yysetpos(); return yytk_COLON_EQUAL; }