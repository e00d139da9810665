-- Ix: types whose values index arrays. The instances for tuples are in Tuples.hs.

class Ord a => Ix a where
  {-# MINIMAL range, (index | unsafeIndex), inRange #-}
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int

  index limits i = if inRange limits i then unsafeIndex limits i else errorWithoutStackTrace "Error in array index"
  unsafeIndex limits i = index limits i
  rangeSize limits@(_, high) = if inRange limits high then unsafeIndex limits high + 1 else 0
  unsafeRangeSize limits@(_, high) = unsafeIndex limits high + 1

-- | The failure of 'index', given the name of the type.
indexError :: Show a => (a, a) -> a -> String -> b
indexError limits i name =
  errorWithoutStackTrace ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show limits ++ ")")

instance Ix Int where
  range (low, high) = intsFromTo low high
  index limits@(low, high) i = if low <= i && i <= high then i - low else indexError limits i "Int"
  unsafeIndex (low, _) i = i - low
  inRange (low, high) i = low <= i && i <= high
  rangeSize (low, high) = if low <= high then high - low + 1 else 0

instance Ix Integer where
  range (low, high) = integersFromTo low high
  index limits@(low, high) i = if low <= i && i <= high then integerToInt (i - low) else indexError limits i "Integer"
  unsafeIndex (low, _) i = integerToInt (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Word where
  range (low, high) = enumFromTo low high
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = enumFromTo low high
  index limits i = if inRange limits i then unsafeIndex limits i else indexError limits i "Char"
  unsafeIndex (low, _) i = ord i - ord low
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index limits i = if inRange limits i then unsafeIndex limits i else indexError limits i "Bool"
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index limits i = if inRange limits i then unsafeIndex limits i else indexError limits i "Ordering"
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True
