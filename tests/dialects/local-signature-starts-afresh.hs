-- accepted: ghc6.4
-- rejected: prime1
-- blames: local-signature
-- prints: "xx"
twice (x :: a) = copies
  where
    copies :: [a]
    copies = [x, x]

main = print (twice 'x')
