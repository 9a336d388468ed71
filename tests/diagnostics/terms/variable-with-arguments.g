'type' Tree leaf(INT)
'root' print(Leaf(1))
