"#".* { yypos += yyleng; }
