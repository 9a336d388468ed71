'root' "hello"
