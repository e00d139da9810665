-- accepted: hugs ghc4 ghc9.10
-- rejected: ghc8.6
-- blames: stands-for
-- prints: (["aa","bb"],["aa"],Nothing)
main = print (viaDo, [[c, c] :: [a] | Just (c :: a) <- [Just 'a', Nothing]], failing)
  where
    viaDo = do { (c :: a) <- "ab"; return ([c, c] :: [a]) }
    failing = do { Just (c :: a) <- Just (Nothing :: Maybe Char); return c }
