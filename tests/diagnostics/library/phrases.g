'module' phrases

'nonterm' Greeting
   'rule' Greeting: "hello"
