'action' Number = `[0-9]+`
'root'
