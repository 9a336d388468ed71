'action' Get(-> INT) 'rule' Get(-> _)
'root'
