'type' Tree leaf(INT) node(Tree, Tree)
'action' Show(Tree)
'root' Show(laef(1)) print(nod(1, 2))
