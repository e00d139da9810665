{-# LANGUAGE RoleAnnotations #-}

-- | The weight-balanced tree behind maps and sets.
--
-- A tree's weight is its size plus one. No subtree weighs more than three times its sibling; with the
-- ratio 2 for choosing a double rotation, one rotation restores that after an insertion or a deletion
-- (Hirai and Yamamoto, "Balancing weight-balanced trees", 2011).
module Skolem.Tree where

type role Map nominal representational
data Map k a = Leaf | Node !Int !(Map k a) !k a !(Map k a)

size :: Map k a -> Int
size Leaf = 0
size (Node count _ _ _ _) = count

singleton :: k -> a -> Map k a
singleton key x = Node 1 Leaf key x Leaf

-- | For subtrees that are in balance.
node :: Map k a -> k -> a -> Map k a -> Map k a
node left key x right = Node (size left + size right + 1) left key x right

outweighs :: Map k a -> Map k a -> Bool
outweighs heavy light = size heavy + 1 > 3 * (size light + 1)

-- | For subtrees that are at most one step out of balance.
balance :: Map k a -> k -> a -> Map k a -> Map k a
balance left key x right
  | rightWeight > 3 * leftWeight = liftRight left key x right
  | leftWeight > 3 * rightWeight = liftLeft left key x right
  | otherwise = Node (leftWeight + rightWeight - 1) left key x right
  where
    leftWeight, rightWeight :: Int
    !leftWeight = size left + 1
    !rightWeight = size right + 1

liftRight :: Map k a -> k -> a -> Map k a -> Map k a
liftRight left key x Leaf = node left key x Leaf
liftRight left key x (Node _ inner rightKey y outer) = case inner of
  Node count a innerKey z b
    | count + 1 >= 2 * (size outer + 1) -> node (node left key x a) innerKey z (node b rightKey y outer)
  _ -> node (node left key x inner) rightKey y outer

liftLeft :: Map k a -> k -> a -> Map k a -> Map k a
liftLeft Leaf key x right = node Leaf key x right
liftLeft (Node _ outer leftKey y inner) key x right = case inner of
  Node count a innerKey z b
    | count + 1 >= 2 * (size outer + 1) -> node (node outer leftKey y a) innerKey z (node b key x right)
  _ -> node outer leftKey y (node inner key x right)

-- | For subtrees of any sizes.
join :: Map k a -> k -> a -> Map k a -> Map k a
join left key x right
  | outweighs right left, Node _ inner rightKey y outer <- right = balance (join left key x inner) rightKey y outer
  | outweighs left right, Node _ outer leftKey y inner <- left = balance outer leftKey y (join inner key x right)
  | otherwise = node left key x right

-- | Joins two trees, the first wholly below the second.
append :: Map k a -> Map k a -> Map k a
append Leaf right = right
append left right = case lookupMin right of
  Nothing -> left
  Just (key, x) -> join left key x (deleteMin right)

joinMaybe :: Map k a -> k -> Maybe a -> Map k a -> Map k a
joinMaybe left key (Just x) right = join left key x right
joinMaybe left _ Nothing right = append left right

lookupMin :: Map k a -> Maybe (k, a)
lookupMin Leaf = Nothing
lookupMin (Node _ Leaf key x _) = Just (key, x)
lookupMin (Node _ left _ _ _) = lookupMin left

lookupMax :: Map k a -> Maybe (k, a)
lookupMax Leaf = Nothing
lookupMax (Node _ _ key x Leaf) = Just (key, x)
lookupMax (Node _ _ _ _ right) = lookupMax right

deleteMin :: Map k a -> Map k a
deleteMin Leaf = Leaf
deleteMin (Node _ Leaf _ _ right) = right
deleteMin (Node _ left key x right) = balance (deleteMin left) key x right

deleteMax :: Map k a -> Map k a
deleteMax Leaf = Leaf
deleteMax (Node _ left _ _ Leaf) = left
deleteMax (Node _ left key x right) = balance left key x (deleteMax right)

-- | What lies below a key, at it and above it.
data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

splitAround :: Ord k => k -> Map k a -> Split k a
splitAround !_ Leaf = Split Leaf Nothing Leaf
splitAround wanted (Node _ left key x right) = case compare wanted key of
  LT -> case splitAround wanted left of Split below found above -> Split below found (join above key x right)
  GT -> case splitAround wanted right of Split below found above -> Split (join left key x below) found above
  EQ -> Split left (Just x) right

-- | The functions say what becomes of a key that both trees have, and of parts that only one has.
mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond = go
  where
    go Leaf Leaf = Leaf
    go Leaf second = onlySecond second
    go first Leaf = onlyFirst first
    go (Node _ left key x right) second = case splitAround key second of
      Split below found above ->
        let !middle = case found of
              Just y -> both key x y
              Nothing -> fmap snd (lookupMin (onlyFirst (singleton key x)))
         in joinMaybe (go left below) key middle (go right above)

fromDistinctAscList :: forall k a. [(k, a)] -> Map k a
fromDistinctAscList entries = fst (build (length entries) entries)
  where
    build :: Int -> [(k, a)] -> (Map k a, [(k, a)])
    build 0 rest = (Leaf, rest)
    build count rest = case build (count `quot` 2) rest of
      (left, (key, x) : later) -> case build (count - 1 - count `quot` 2) later of
        (right, unused) -> let !tree = Node count left key x right in (tree, unused)
      exhausted -> exhausted

-- | Combines neighbours that have one key, the later value first. The 'Maybe' lets the function choose
-- whether its result is evaluated.
combineRuns :: Eq k => (k -> a -> a -> Maybe a) -> [(k, a)] -> [(k, a)]
combineRuns combine ((key, x) : (next, y) : rest)
  | key == next = combineRuns combine (maybe rest (\combined -> (next, combined) : rest) (combine next y x))
  | otherwise = (key, x) : combineRuns combine ((next, y) : rest)
combineRuns _ entries = entries

strictPair :: a -> b -> (a, b)
strictPair !x !y = (x, y)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go end Leaf = end
    go end (Node _ left key x right) = go (f key x (go end right)) left

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey f = go
  where
    go start Leaf = start
    go start (Node _ left key x right) = go (f (go start left) key x) right

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f = go
  where
    go !end Leaf = end
    go !end (Node _ left key x right) = let !later = go end right in go (f key x later) left

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' f = go
  where
    go !start Leaf = start
    go !start (Node _ left key x right) = let !earlier = go start left in go (f earlier key x) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey _ Leaf = mempty
foldMapWithKey f (Node 1 _ key x _) = f key x
foldMapWithKey f (Node _ left key x right) = foldMapWithKey f left <> f key x <> foldMapWithKey f right

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node count left key x right) = Node count (mapWithKey f left) key (f key x) (mapWithKey f right)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Leaf = pure Leaf
traverseWithKey f (Node 1 _ key x _) = fmap (singleton key) (f key x)
traverseWithKey f (Node count left key x right) =
  liftA2 (\below y above -> Node count below key y above) (traverseWithKey f left) (f key x) <*> traverseWithKey f right

toList :: Map k a -> [(k, a)]
toList = foldrWithKey (\key x rest -> (key, x) : rest) []

valid :: Ord k => Map k a -> Bool
valid tree = balanced tree && and (zipWith (<) keys (drop 1 keys))
  where
    keys = map fst (toList tree)

balanced :: Map k a -> Bool
balanced Leaf = True
balanced (Node count left _ _ right) =
  count == size left + size right + 1
    && not (outweighs left right || outweighs right left)
    && balanced left
    && balanced right

-- | A set is a map to nothing.
newtype Set a = Set (Map a ())
