-- accepted: wobbly ghc6.8 ghc9.10
-- prints: (4,True)
{-# LANGUAGE GADTs, TypeAbstractions #-}
data Wrapped a where
  List :: forall b. b -> Wrapped [b]

number :: Wrapped [Int] -> Int
number (List @Int n) = n + 1

second :: Wrapped [(Int, c)] -> c
second (List @(Int, d) (_, y)) = y :: d

main = print (number (List 3), second (List (0, True)))
