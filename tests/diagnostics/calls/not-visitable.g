'type' Tree tip
'table' Node(Tree: Tree)
'sweep' Visit(ANY) 'rule' Visit(tip)
'root' Visit(1) N :: Node Visit(N)
