'table' Node(A: INT, B: INT, C: INT, D: INT, E: INT, F: INT, G: INT)
'table' Read(Value: INT)
'table' Listed(Value: INT)
'link' Hole: INT
'var' Current: Node
'var' Count: INT
'var' Optional: INT
'action' Fill 'rule' Fill: Current -> K  K'A <- 1  Count <- 1
'action' Set(Listed) 'rule' Set(L): L'Value <- 1
'root'
   K :: Node
   Current <- K  Fill  K'A -> _  Count -> _
   N :: Node
   H :: Hole(N'B)  H'target <- 2  N'B -> _
   (| N'C <- 3 eq(1, 2) || N'C -> _ |)
   [| 'defined' N'D  N'D -> _ |]
   [| 'defined' Optional  Optional -> _ |]
   Alias :- N  Alias'E <- 4  N'E -> _
   [| eq(1, 2) 'unset' N'E |]  N'E -> _
   'unset' N'B  H'target <- 5  N'B -> _
   'unset' H'target  N'B <- 6  H'target -> _
   (| eq(1, 2) M :: Node || M :- N |)  M'C -> _
   P :: Node  P'G <- 0
   <* P'G -> G  lt(G, 2)  [| gt(G, 0) P'F -> _ |]  P'F <- 1  P'G <- G + 1 *>
   L :: Listed  'each' Listed Set  L'Value -> _
   Read'from_text("Read{Value: 1}" -> R)  R'Value -> _
