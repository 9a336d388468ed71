'type' Size small large
'root' lt(small, large)
