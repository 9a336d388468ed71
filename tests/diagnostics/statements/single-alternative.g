'root' (| eq(1, 1) |)
