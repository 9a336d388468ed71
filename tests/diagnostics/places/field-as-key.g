'table' Node(Next: Node)
'root' A :: Node A ' Next ' Next <- A
