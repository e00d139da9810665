-- accepted: ghc9.10
-- rejected: hugs ghc4
-- blames: stands-for
-- prints: [False]
main = print (do { (b :: a) <- [True]; return (not b) })
