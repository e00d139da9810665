-- accepted: wobbly ghc6.8 ghc8.6 ghc9.10
-- rejected: h98 ghc4 ghc6.4 prime1
-- blames: type-extensions
-- prints: 1
{-# LANGUAGE ImpredicativeTypes #-}
identities :: [forall a. a -> a]
identities = [id]

main = print (length identities)
