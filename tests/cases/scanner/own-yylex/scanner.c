#include "gen.h"

int yylex(void)
{
   static const int codes[] = { Number, yytk_PLUS, Number, 0 };
   static int next;
   yylval.attr[1] = 20 + next;
   return codes[next++];
}
