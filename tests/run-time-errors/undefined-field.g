'table' BLOCK(Size: INT, Next: BLOCK)

'action' NewBlock(INT -> BLOCK)
   'rule' NewBlock(Size -> B):
      B :: BLOCK
      B'Size <- Size

'action' Total(BLOCK -> INT)
   'rule' Total(B -> Size + Rest):
      B'Size -> Size
      B'Next -> Next
      Total(Next -> Rest)

'root'
   NewBlock(1 -> First)
   NewBlock(2 -> Second)
   First'Next <- Second
   Total(First -> Sum)
   print(Sum)
