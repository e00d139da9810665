-- accepted: sml
-- rejected: h98 ghc8.6 patterns2018 ghc9.10
-- blames: type-lambda
-- prints: ("1.0","2",0)
shown @b @a (x :: a) (y :: b) = (show y, show x, count @a [])

count @t ([] :: [t]) = 0
count @u (_ : rest) = 1 + count (rest :: [u])

main = print (shown @Double @Int 2 1)
