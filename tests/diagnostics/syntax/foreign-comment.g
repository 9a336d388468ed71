// A greeting.
# Another.
'root' print(1)
