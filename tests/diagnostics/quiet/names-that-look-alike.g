'type' List nil cons('var' Head: INT, List,)
'var' List2: List
'table' INT Size, List Items [Bag]
'root'
   List :- List'nil
   List2 := List'cons(1, List)  List2 =: List2
   bag :: Bag  Size[bag] <- 1
   { eq(1, 1) K :: Bag | K :: Bag >>  K'Size <- 1  K :- 2
   let(K -> Two)  is(Two -> Same)  val(Same -> _)  skip
