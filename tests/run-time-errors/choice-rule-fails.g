'type' EXPR number(INT)
'type' MODE value address

'choice' Select(EXPR, MODE)
   'rule' Select(number(N), value): print(N)

'root'
   Select(number(1), address)
