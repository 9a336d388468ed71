%x TEXT
