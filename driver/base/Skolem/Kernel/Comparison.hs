-- Eq and Ord.

infix 4 ==, /=, <, <=, >, >=

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Bounded, Show)

class Eq a where
  {-# MINIMAL (==) | (/=) #-}
  (==) :: a -> a -> Bool
  (/=) :: a -> a -> Bool

  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  {-# MINIMAL compare | (<=) #-}
  compare :: a -> a -> Ordering
  (<) :: a -> a -> Bool
  (<=) :: a -> a -> Bool
  (>) :: a -> a -> Bool
  (>=) :: a -> a -> Bool
  max :: a -> a -> a
  min :: a -> a -> a

  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of
    LT -> True
    _ -> False
  x <= y = case compare x y of
    GT -> False
    _ -> True
  x > y = case compare x y of
    GT -> True
    _ -> False
  x >= y = case compare x y of
    LT -> False
    _ -> True
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare x y = compare (fromEnum x) (fromEnum y)

instance Eq Int where
  x == y = intEqual x y
  x /= y = not (intEqual x y)

instance Ord Int where
  compare x y
    | intLess x y = LT
    | intEqual x y = EQ
    | otherwise = GT
  x < y = intLess x y
  x <= y = intLessEqual x y
  x > y = not (intLessEqual x y)
  x >= y = not (intLess x y)
  max x y = if intLessEqual x y then y else x
  min x y = if intLessEqual x y then x else y

instance Eq Integer where
  x == y = integerEqual x y
  x /= y = not (integerEqual x y)

instance Ord Integer where
  compare x y
    | integerLess x y = LT
    | integerEqual x y = EQ
    | otherwise = GT
  x < y = integerLess x y
  x <= y = integerLessEqual x y
  x > y = not (integerLessEqual x y)
  x >= y = not (integerLess x y)
  max x y = if integerLessEqual x y then y else x
  min x y = if integerLessEqual x y then x else y

instance Eq Char where
  x == y = intEqual (charToInt x) (charToInt y)
  x /= y = not (intEqual (charToInt x) (charToInt y))

instance Ord Char where
  compare x y = compare (charToInt x) (charToInt y)
  x < y = charToInt x < charToInt y
  x <= y = charToInt x <= charToInt y
  x > y = charToInt x > charToInt y
  x >= y = charToInt x >= charToInt y

instance Eq Double where
  x == y = doubleEqual x y
  x /= y = not (doubleEqual x y)

-- Every comparison with NaN is false, so none is the negation of another.
instance Ord Double where
  compare x y
    | doubleLess x y = LT
    | doubleEqual x y = EQ
    | otherwise = GT
  x < y = doubleLess x y
  x <= y = doubleLessEqual x y
  (>) !x y = doubleLess y x
  (>=) !x y = doubleLessEqual y x
  max x y = if doubleLessEqual x y then y else x
  min x y = if doubleLessEqual x y then x else y

instance Eq Float where
  x == y = floatToDouble x == floatToDouble y
  x /= y = floatToDouble x /= floatToDouble y

instance Ord Float where
  compare x y = compare (floatToDouble x) (floatToDouble y)
  x < y = floatToDouble x < floatToDouble y
  x <= y = floatToDouble x <= floatToDouble y
  x > y = floatToDouble x > floatToDouble y
  x >= y = floatToDouble x >= floatToDouble y

-- The loops are outside the instances, where recursion would build a dictionary at each element.
instance Eq a => Eq [a] where
  xs == ys = equalLists (==) xs ys

instance Ord a => Ord [a] where
  compare xs ys = compareLists compare xs ys

equalLists :: (a -> a -> Bool) -> [a] -> [a] -> Bool
equalLists _ [] [] = True
equalLists equal (x : xs) (y : ys) = equal x y && equalLists equal xs ys
equalLists _ _ _ = False

compareLists :: (a -> a -> Ordering) -> [a] -> [a] -> Ordering
compareLists _ [] [] = EQ
compareLists _ [] _ = LT
compareLists _ _ [] = GT
compareLists order (x : xs) (y : ys) = case order x y of
  EQ -> compareLists order xs ys
  decided -> decided

-- | What matching a string literal calls.
eqString :: String -> String -> Bool
eqString [] [] = True
eqString (x : xs) (y : ys) = x == y && eqString xs ys
eqString _ _ = False
