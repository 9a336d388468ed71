'class' Account open(Balance: INT)
'root' X :- open(1) X'Balance <- 2
