'type' Item book(Title: STRING) blank
'root' B :- book("atlas") B'Title -> _
