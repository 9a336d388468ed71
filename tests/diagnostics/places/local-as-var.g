'root' X :- 1 X <- X + 1
