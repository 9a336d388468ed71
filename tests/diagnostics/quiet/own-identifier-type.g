'type' IDENT
'token' Name(-> IDENT) = `[a-z]+`
'root' Name(-> Id)  id_to_string(Id -> Text)  string_to_id(Text -> Same)  eq(Id, Same)
