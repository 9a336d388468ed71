'type' Fruit apple
'type' Tool saw
'action' Eat(Fruit)
'root' Eat(saw) Eat(Tool'saw)
