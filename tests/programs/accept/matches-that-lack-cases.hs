-- skolem: -Wincomplete-patterns -Wincomplete-uni-patterns -Wincomplete-record-updates
{-# LANGUAGE GADTs, LambdaCase, MultiWayIf, PatternSynonyms, ViewPatterns #-}
module Example where

data Colour = Red | Green | Blue
newtype Name = Name String
data Shape = Circle {radius :: Int} | Int :* Int

data Tag a where
  Number :: Tag Int
  Truth :: Tag Bool
  Pair :: Tag a -> Tag b -> Tag (a, b)

mix :: Colour -> Maybe Colour -> Int
mix Red _ = 0
mix _ (Just Green) = 1

short :: Name -> Bool
short (Name []) = True
short (Name [_]) = True

digit :: (Int, Char) -> Bool
digit pair = case pair of { (0, _) -> True; (1, 'x') -> False }

sign :: Int -> Int
sign n | n < 0 = -1
       | n > 0 = 1

-- Only the pairs of one type are possible.
same :: Tag a -> Tag a -> Bool
same Number Number = True
same (Pair a b) (Pair c d) = same a c && same b d

nothing :: Colour -> a
nothing = \case {}

pattern Empty :: [a]
pattern Empty <- (null -> True)

pattern Some :: a -> [a]
pattern Some x <- x : _

{-# COMPLETE Empty, Some #-}

firstFlag :: [Bool] -> Bool
firstFlag Empty = False
firstFlag (Some True) = True

others :: Shape -> (Int, Shape, Int)
others shape = ((\(Circle r) -> r) shape, shape {radius = 1}, if | radius shape > 0 -> 1)

-- Each clause doubles the cases that are left.
intricate :: [(Bool, Bool)] -> Int
intricate ((True, True) : _) = 0
intricate (_ : (True, True) : _) = 1
intricate (_ : _ : (True, True) : _) = 2
intricate (_ : _ : _ : (True, True) : _) = 3
intricate (_ : _ : _ : _ : (True, True) : _) = 4
