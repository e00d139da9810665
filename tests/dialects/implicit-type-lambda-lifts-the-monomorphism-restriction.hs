-- accepted: sml
-- rejected: ghc9.10
-- prints: (2,3.0)
double = \(x :: a) -> x + x

main = print (double (1 :: Int), double (1.5 :: Double))
