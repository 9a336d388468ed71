-- The types as which the target `graph` reads its input.
'type' TREE
   nil, leaf, pair(TREE, TREE), list(INT, TREE), node(NODE), box(BOX), name(IDENT, STRING), at(POS)
'table' NODE(Value: INT, Tree: TREE, Next: NODE)
'table' BOX(Tree: TREE, Text: STRING)
'root'
   N :: NODE
   B :: BOX
   writeln(pair(node(N), box(B)))
