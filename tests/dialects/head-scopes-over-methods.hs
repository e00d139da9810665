-- accepted: ghc4 ghc9.10
-- rejected: h98 hugs
-- blames: head-scope
-- prints: "xx"
class Twice a where
  twice :: a -> [a]
  twice x = [x, x :: a]

instance Twice Char

main = print (twice 'x')
