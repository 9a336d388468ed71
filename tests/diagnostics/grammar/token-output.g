'root' Here(-> _) Two(-> _, _)
'token' Here(-> POS) = `here`
'token' Two(-> INT, INT) = `[0-9]+`
