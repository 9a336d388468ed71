'var' Level: INT
'action' ReadOptions
'root' ReadOptions  Level -> _
