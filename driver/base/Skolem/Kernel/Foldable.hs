-- Foldable and Traversable.

infix 4 `elem`, `notElem`

class Foldable t where
  {-# MINIMAL foldMap | foldr #-}
  fold :: Monoid m => t m -> m
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1 :: (a -> a -> a) -> t a -> a
  foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum :: Ord a => t a -> a
  minimum :: Ord a => t a -> a
  sum :: Num a => t a -> a
  product :: Num a => t a -> a

  fold items = foldMap id items
  foldMap f items = foldr (\x rest -> mappend (f x) rest) mempty items
  foldMap' f items = foldl' (\total x -> total <> f x) mempty items
  foldr f end items = runRightFold (foldMap (\x -> RightFold (f x)) items) end
  foldr' f end items = foldl (\next x !total -> next (f x total)) (\ !total -> total) items end
  foldl f start items = runLeftFold (foldMap (\x -> LeftFold (\total -> f total x)) items) start
  foldl' f start items = foldlStrict f start (toList items)
  foldr1 f items = case toList items of
    [] -> emptyStructureError "foldr1"
    x : xs -> foldr1After f x xs
  foldl1 f items = case toList items of
    [] -> emptyStructureError "foldl1"
    x : xs -> foldl f x xs
  toList items = foldr (:) [] items
  null items = foldr (\_ _ -> False) True items
  length items = foldl' (\count _ -> count + 1) 0 items
  elem x items = any (x ==) items
  maximum items = reduceStrictly "maximum" max (toList items)
  minimum items = reduceStrictly "minimum" min (toList items)
  sum items = foldl' (+) 0 items
  product items = foldl' (*) 1 items

class (Functor t, Foldable t) => Traversable t where
  {-# MINIMAL traverse | sequenceA #-}
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  traverse f items = sequenceA (fmap f items)
  sequenceA items = traverse id items
  mapM f items = traverse f items
  sequence items = sequenceA items

-- The monoids that turn `foldMap` into a fold from either side.
newtype RightFold b = RightFold {runRightFold :: b -> b}

newtype LeftFold b = LeftFold {runLeftFold :: b -> b}

instance Semigroup (RightFold b) where
  RightFold f <> RightFold g = RightFold (\end -> f (g end))

instance Monoid (RightFold b) where
  mempty = RightFold id

instance Semigroup (LeftFold b) where
  LeftFold f <> LeftFold g = LeftFold (\start -> g (f start))

instance Monoid (LeftFold b) where
  mempty = LeftFold id

emptyStructureError :: String -> a
emptyStructureError function = errorWithoutStackTrace (function ++ ": empty structure")

reduceStrictly :: String -> (a -> a -> a) -> [a] -> a
reduceStrictly function _ [] = emptyStructureError function
reduceStrictly _ f (x : xs) = foldlStrict f x xs

-- The loops over lists are local, so that inlining the fold makes its function known to the loop.
foldrList :: forall a b. (a -> b -> b) -> b -> [a] -> b
foldrList f end items = go items
  where
    go :: [a] -> b
    go [] = end
    go (x : xs) = f x (go xs)

foldlLazy :: forall b a. (b -> a -> b) -> b -> [a] -> b
foldlLazy f start items = go start items
  where
    go :: b -> [a] -> b
    go total [] = total
    go total (x : xs) = go (f total x) xs

foldlStrict :: forall b a. (b -> a -> b) -> b -> [a] -> b
foldlStrict f start items = go start items
  where
    go :: b -> [a] -> b
    go !total [] = total
    go !total (x : xs) = let !next = f total x in go next xs

foldr1After :: (a -> a -> a) -> a -> [a] -> a
foldr1After _ x [] = x
foldr1After f x (y : ys) = f x (foldr1After f y ys)

lengthFrom :: Int -> [a] -> Int
lengthFrom !count [] = count
lengthFrom !count (_ : xs) = lengthFrom (count + 1) xs

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList wanted (x : xs) = wanted == x || elemList wanted xs

instance Foldable [] where
  foldr = foldrList
  foldr' f end items = foldl (\next x total -> next $! f x total) id items end
  foldl = foldlLazy
  foldl' = foldlStrict
  foldr1 _ [] = emptyListError "foldr1"
  foldr1 f (x : xs) = foldr1After f x xs
  foldl1 _ [] = emptyListError "foldl1"
  foldl1 f (x : xs) = foldlLazy f x xs
  toList xs = xs
  null [] = True
  null _ = False
  length xs = lengthFrom 0 xs
  elem = elemList
  maximum [] = emptyListError "maximum"
  maximum (x : xs) = foldlStrict max x xs
  minimum [] = emptyListError "minimum"
  minimum (x : xs) = foldlStrict min x xs
  sum xs = foldlStrict (+) 0 xs
  product xs = foldlStrict (*) 1 xs

instance Traversable [] where
  traverse f items = foldrList (\x rest -> liftA2 (:) (f x) rest) (pure []) items

instance Foldable NonEmpty where
  foldr f end ~(x :| xs) = f x (foldrList f end xs)
  foldl f start (x :| xs) = foldlLazy f (f start x) xs
  toList ~(x :| xs) = x : xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr _ end Nothing = end
  foldr f end (Just x) = f x end

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either a) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x
  foldr _ end (Left _) = end
  foldr f end (Right x) = f x end

instance Traversable (Either a) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

concat :: Foldable t => t [a] -> [a]
concat lists = concatLists (toList lists)

concatLists :: [[a]] -> [a]
concatLists [] = []
concatLists ([] : rest) = concatLists rest
concatLists ((x : xs) : rest) = x : (xs ++ concatLists rest)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f items = bindList (toList items) f

and :: Foldable t => t Bool -> Bool
and items = allList id (toList items)

or :: Foldable t => t Bool -> Bool
or items = anyList id (toList items)

all :: Foldable t => (a -> Bool) -> t a -> Bool
all holds items = allList holds (toList items)

any :: Foldable t => (a -> Bool) -> t a -> Bool
any holds items = anyList holds (toList items)

allList :: (a -> Bool) -> [a] -> Bool
allList _ [] = True
allList holds (x : xs) = holds x && allList holds xs

anyList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList holds (x : xs) = holds x || anyList holds xs

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x items = not (elem x items)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find wanted items = case dropWhile (\x -> not (wanted x)) (toList items) of
  [] -> Nothing
  x : _ -> Just x

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items = reduceStrictly "maximumBy" (\x y -> if order x y == GT then x else y) (toList items)

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order items = reduceStrictly "minimumBy" (\x y -> if order x y == GT then y else x) (toList items)

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f items = foldr (\x rest -> f x *> rest) (pure ()) items

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items f = traverse_ f items

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = foldr (*>) (pure ()) actions

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f items = foldr (\x rest -> f x >> rest) (return ()) items

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items f = mapM_ f items

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = foldr (>>) (return ()) actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum options = foldr (<|>) empty options

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum options = asum options

foldlM :: forall t m b a. (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start items = go start (toList items)
  where
    go :: b -> [a] -> m b
    go total [] = return total
    go total (x : xs) = f total x >>= \next -> go next xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end items = foldlM (flip f) end (reverse (toList items))

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items f = traverse f items

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items f = mapM f items

-- Applicatives that pass a state from left to right, and from right to left.
newtype Forwards s a = Forwards {runForwards :: s -> (s, a)}

newtype Backwards s a = Backwards {runBackwards :: s -> (s, a)}

instance Functor (Forwards s) where
  fmap f (Forwards run) = Forwards (\before -> let (after, x) = run before in (after, f x))

instance Applicative (Forwards s) where
  pure x = Forwards (\state -> (state, x))
  liftA2 f (Forwards left) (Forwards right) = Forwards $ \before ->
    let (between, x) = left before
        (after, y) = right between
     in (after, f x y)

instance Functor (Backwards s) where
  fmap f (Backwards run) = Backwards (\before -> let (after, x) = run before in (after, f x))

instance Applicative (Backwards s) where
  pure x = Backwards (\state -> (state, x))
  liftA2 f (Backwards left) (Backwards right) = Backwards $ \before ->
    let (between, y) = right before
        (after, x) = left between
     in (after, f x y)

mapAccumL :: forall t s a b. Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start items = runForwards (traverse (\x -> Forwards (\state -> f state x)) items) start

mapAccumR :: forall t s a b. Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start items = runBackwards (traverse (\x -> Backwards (\state -> f state x)) items) start
