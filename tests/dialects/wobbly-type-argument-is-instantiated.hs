-- accepted: wobbly
-- rejected: ghc6.8
-- prints: ("xx",4)
{-# LANGUAGE GADTs, TypeAbstractions #-}
data Wrapped a where
  List :: forall b. b -> Wrapped [b]

twice (List @b x) = [x, x :: b]

number (List @Int n) = n + 1

main = print (twice (List 'x'), number (List 3))
