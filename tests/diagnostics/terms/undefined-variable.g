'type' List nil
'root' Count :- 1 print(Cont) print(Cont) print(Nil) print(Other)
