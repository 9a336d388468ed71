'table' Town(Open: INT)
'root' T :: Town T'Open
