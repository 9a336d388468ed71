'sweep' Visit(ANY)
'root'
