-- accepted: ghc6.4
-- rejected: ghc4 ghc9.10
-- blames: pattern-binding-binds
-- prints: "xx"
main = print [c, again :: a]
  where
    again = c
    (c :: a, _) = ('x', ())
