'table' Town(Size: INT)
'root' T :: Town print(T'Size) print(Size[T])
