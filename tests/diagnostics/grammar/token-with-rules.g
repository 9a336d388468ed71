'root' Sized
'token' Sized
   'rule' Sized: "sized"
