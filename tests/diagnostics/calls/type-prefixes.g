'type' Tree tip
'root'
   load("tree.graph" -> T) print(T)
   Tree'print(tip)
