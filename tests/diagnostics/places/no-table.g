'type' Town town(INT)
'link' Hole: INT
'root' T :: Town H :: Hole
