'sweep' Visit(ANY) 'rule' Visit(X): print(X)
'walk' Enter(ANY) 'rule' Enter(_)
'root'
