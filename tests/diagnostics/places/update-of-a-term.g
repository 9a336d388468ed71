'type' Cell cell(Value: INT)
'root' C :- cell(0) C'Value <- 7
