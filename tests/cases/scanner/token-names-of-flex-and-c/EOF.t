"." { yysetpos(); return (EOF); }
