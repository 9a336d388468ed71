'type' Tree node(Tre, Int, POSITION, ANY)
'root' print(node(1, 2, 3, 4))
