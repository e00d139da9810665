-- A value of `Same a b` is a proof. Matching it lets `value` pass from
-- one type to the other, which the Core tab shows as a cast.
{-# LANGUAGE GADTs #-}

data Same a b where
  Same :: Same c c

data Tag a where
  Number :: Tag Int
  Text   :: Tag String

same :: Tag a -> Tag b -> Maybe (Same a b)
same Number Number = Just Same
same Text   Text   = Just Same
same _      _      = Nothing

recast :: Tag a -> Tag b -> a -> Maybe b
recast from to value = case same from to of
  Just Same -> Just value
  Nothing   -> Nothing

main = print (recast Number Number 7, recast Number Text 7)
