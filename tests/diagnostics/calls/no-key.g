'root' nickname(1, "one")
