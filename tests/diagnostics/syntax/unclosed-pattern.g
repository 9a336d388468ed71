'root' Number(-> _)
'token' Number(-> INT) = `[0-9]+
