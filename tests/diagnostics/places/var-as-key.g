'table' Town(Size: INT)
'var' Home: Town
'root' Home'Size <- 1
