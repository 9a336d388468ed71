"<" { BEGIN(TEXT); }
<TEXT>[^>]*">" { BEGIN(INITIAL); return TEXT; }
