'root' print(1 +
