'module' colours
'export' COLOUR
'type' COLOUR  red  green
