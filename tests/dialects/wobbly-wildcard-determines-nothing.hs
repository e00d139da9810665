-- rejected: ghc6.8
-- blames: wobbly-parts
{-# LANGUAGE GADTs #-}
data Term a where
  Number :: Int -> Term Int

anything :: forall a. Term a
anything = undefined

value :: Int
value = case anything @_ of Number n -> n

main = print 1
