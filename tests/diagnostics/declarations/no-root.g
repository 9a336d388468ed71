'var' Count: INT
