-- accepted: ghc9.10
-- rejected: sml
-- blames: pattern-signature
-- prints: 0
none :: b -> Int
none _ = length ([] :: [a])

main = print (none ())
