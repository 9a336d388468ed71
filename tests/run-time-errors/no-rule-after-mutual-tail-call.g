'type' LIST nil cons(INT, LIST)

'action' Even(LIST)
   'rule' Even(nil)
   'rule' Even(cons(_, Rest)): Odd(Rest)

'action' Odd(LIST)
   'rule' Odd(cons(_, Rest)): Even(Rest)

'root'
   Even(cons(1, cons(2, cons(3, nil))))
