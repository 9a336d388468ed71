'module' bad_exports
'use' stack
'export' Emit Push tip Tre
'type' Tree tip
'choice' Emit(Tree) 'rule' Emit(tip)
'root'
