'root' Sized(-> _)
'token' Sized(INT)
