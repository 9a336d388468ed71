'root' Unit
'nonterm' Unit
   'rule' Unit: "" "unit"(-> _) @(P) print(P)
