'table' T(F: INT)
'root'
   (| eq(1, 1) A :- 1 B :: T || B :- 2 |)
   [| eq(1, 1) C :- 3 |]
   <* eq(1, 2) D :- 4 *>
   print(A) print(B) print(C) print(D)
