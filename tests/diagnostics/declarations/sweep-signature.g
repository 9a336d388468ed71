'type' Tree tip
'sweep' Visit(ANY, INT -> STRING)
   'rule' Visit(tip, _ -> "tip")
'root' Visit(tip, 1 -> _)
