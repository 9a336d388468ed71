'table' Town(Size: INT)
'link' Hole: INT
'var' Name: STRING
'root' T :: Town(Name) H :: Hole(Name)
