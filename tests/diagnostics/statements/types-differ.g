'root' (| eq(1, 1) X :- 1 || X :- "one" |) print(X + 1)
