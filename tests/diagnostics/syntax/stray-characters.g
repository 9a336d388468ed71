'root'
   print(1);
   X :- 1 < 2
   Größe :- 3
   Y ← 4
   print(1 – 2)
   print(1 ? 2)
