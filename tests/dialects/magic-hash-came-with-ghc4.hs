-- accepted: ghc4 ghc6.4 prime2 ghc6.8 ghc8.6 ghc9.10
-- rejected: h98 hugs
-- blames: type-extensions
-- prints: 'x'
{-# LANGUAGE MagicHash, UnboxedTuples #-}
first# :: (# a, b #) -> a
first# (# x, _ #) = x

main = print (first# (# 'x', () #))
