'type' Handle
'type' Files files(Handle, Files) none
'root' to_text(none -> _)
