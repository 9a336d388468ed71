-- The program as the parser builds it.

'module' syntax

'use' graph

'export' NAME, NAMES, FUNCTION, FUNCTIONS, STATEMENT, EXPR, EXPRS

-- One occurrence of a name. It is a record so that the checker can note in it which variable it
-- means, without building the tree a second time.
'table' NAME(Id: IDENT, Place: POS, Variable: VARIABLE)

'type' NAMES
   list(NAME, NAMES)
   nil

'type' FUNCTION
   function(NAME, Parameters: NAMES, Body: STATEMENT)

'type' FUNCTIONS
   list(FUNCTION, FUNCTIONS)
   nil

'type' STATEMENT
   skip
   sequence(STATEMENT, STATEMENT)
   block(STATEMENT)
   declare(NAME, EXPR)
   update(NAME, EXPR)
   evaluate(EXPR)
   output(EXPR)
   result(EXPR)
   if(EXPR, Then: STATEMENT, Else: STATEMENT)
   while(EXPR, STATEMENT)

'type' EXPR
   number(INT)
   variable(NAME)
   apply(Function: NAME, Arguments: EXPRS)
   operation(OPERATOR, EXPR, EXPR)
   not(EXPR)
   and(EXPR, EXPR)
   or(EXPR, EXPR)

'type' EXPRS
   list(EXPR, EXPRS)
   nil
