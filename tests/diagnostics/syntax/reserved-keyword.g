'import' lists
'root' print(1)
