{-# LANGUAGE GADTs, NPlusKPatterns, PatternSynonyms, ViewPatterns #-}
module Patterns where

data Shape a where
  Disc :: Double -> Shape Double
  Many :: Show b => [b] -> Shape [b]

first :: Shape a -> (Int, Char) -> Bool
first whole@(Disc _) ~(_, !c) = True
first (Many @item [x :: item]) (n + 1, 'c') = True
first (Many (null -> False)) _ = False

pattern Single x = [x]

(low, high) = ('a', 'z')
