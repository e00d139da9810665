-- accepted: ghc4
-- rejected: ghc6.4
-- prints: ('x',True)
main = let same :: a -> a = id in print (same 'x', same True)
