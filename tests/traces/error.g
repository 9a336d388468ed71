-- The call that stops the program is the last one shown.
'type' COLOUR red green

'action' Name(COLOUR -> STRING)
   'rule' Name(red -> "red")

'root' Name(green -> Text) writeln(Text)
