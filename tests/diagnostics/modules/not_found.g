'module' not_found
'use' nowhere
'root' Anything(1) nowhere'Count <- 1
