-- accepted: ghc8.6 ghc9.10
-- rejected: hugs ghc6.8
-- blames: type-extensions
-- prints: 3
{-# LANGUAGE DerivingVia #-}
newtype Age = Age Int deriving Show via Int

main = print (Age 3)
