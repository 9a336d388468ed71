'root' [| print(1) |]
