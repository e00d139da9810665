-- accepted: ghc6.4
-- rejected: ghc4
-- blames: pattern-polytype
-- prints: ('x',True)
pick () :: forall a. a -> a = \x -> x

main = print (pick () 'x', pick () True)
