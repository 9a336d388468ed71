'root' A
'token' A = `[a-z`
'token' B = `^#`
'token' C = `if\b`
'token' D = `".*?"`
'token' E = `\p{Klingon}`
'token' F = `café`
'skip' ` *`
