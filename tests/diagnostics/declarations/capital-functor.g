'type' Tree Leaf(INT) Empty
'root' print(Leaf(1)) print(Empty)
