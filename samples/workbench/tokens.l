%{
#include "tokens.h"
%}
digit   [0-9]
%%
[ \t\n]+              { /* skip */ }
if                    { return IF; }
[a-z]+                { return NAME; }
{digit}+(\.{digit}+)? { return NUMBER; }
".."                  { return RANGE; }
%%
