-- Semigroup and Monoid.

infixr 6 <>

class Semigroup a where
  {-# MINIMAL (<>) | sconcat #-}
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a

  x <> y = sconcat (x :| [y])
  sconcat (x :| xs) = foldr1After (<>) x xs
  stimes n x
    | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = repeatedly (<>) x (toInteger n)

class Semigroup a => Monoid a where
  {-# MINIMAL mempty | mconcat #-}
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

  mempty = mconcat []
  mappend = (<>)
  mconcat = foldr mappend mempty

-- Combines a positive number of copies with an associative operation, by doubling.
repeatedly :: (a -> a -> a) -> a -> Integer -> a
repeatedly combine x n
  | integerRem n 2 == 0 = repeatedly combine (combine x x) (integerQuot n 2)
  | n == 1 = x
  | otherwise = repeatedlyOnto combine (combine x x) (integerQuot n 2) x

repeatedlyOnto :: (a -> a -> a) -> a -> Integer -> a -> a
repeatedlyOnto combine x n done
  | integerRem n 2 == 0 = repeatedlyOnto combine (combine x x) (integerQuot n 2) done
  | n == 1 = combine x done
  | otherwise = repeatedlyOnto combine (combine x x) (integerQuot n 2) (combine x done)

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x
  | n < 0 = errorWithoutStackTrace "stimesMonoid: negative multiplier"
  | n == 0 = mempty
  | otherwise = repeatedly mappend x (toInteger n)

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x
  | n <= 0 = errorWithoutStackTrace "stimesIdempotent: positive multiplier expected"
  | otherwise = x

stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x
  | n < 0 = errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  | n == 0 = mempty
  | otherwise = x

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs
    | n < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
    | n == 0 = []
    | otherwise = xs ++ stimes (n - 1) xs

instance Monoid [a] where
  mempty = []
  mconcat = concat

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup Ordering where
  EQ <> later = later
  first <> _ = first
  stimes n x
    | n < 0 = errorWithoutStackTrace "stimes: Ordering, negative multiplier"
    | n == 0 = EQ
    | otherwise = x

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n (Just x)
    | n < 0 = errorWithoutStackTrace "stimes: Maybe, negative multiplier"
    | n == 0 = Nothing
    | otherwise = Just (stimes n x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()
