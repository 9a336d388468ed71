'module' entries
'export' Entry
'table' Entry(Colour: COLOUR, Forgotten: NOWHERE)
