'module' other
