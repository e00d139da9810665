-- accepted: ghc8.6 sml ghc9.10
-- rejected: ghc4 ghc6.4 wobbly
-- blames: type-extensions
-- prints: 'x'
{-# LANGUAGE UnboxedTuples #-}
main = case (# 'x' | #) of { (# c | #) -> print c; (# | () #) -> pure () }
