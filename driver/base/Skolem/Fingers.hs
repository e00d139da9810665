-- | The finger tree behind "Data.Sequence" (Hinze and Paterson, "Finger trees: a simple general-purpose data
-- structure", 2006).
--
-- The nodes of one level all have the same depth, and those of the middle are one deeper. The types do not say so,
-- which spares every operation the dictionaries of polymorphic recursion.
module Skolem.Fingers where

import Control.Applicative (liftA3)

-- | With the number of elements. The children are lazy, so that mapping and generating are.
data Node a = Leaf a | Two !Int (Node a) (Node a) | Three !Int (Node a) (Node a) (Node a)

-- | Each end has one to four nodes, the outermost first. The laziness of the middle makes the bounds amortised ones.
data Fingers a = Nil | One !(Node a) | Deep !Int ![Node a] (Fingers a) ![Node a]

weight :: Node a -> Int
weight (Leaf _) = 1
weight (Two count _ _) = count
weight (Three count _ _ _) = count

weights :: [Node a] -> Int
weights nodes = foldl' (\total node -> total + weight node) 0 nodes

size :: Fingers a -> Int
size Nil = 0
size (One node) = weight node
size (Deep count _ _ _) = count

two :: Node a -> Node a -> Node a
two a b = Two (weight a + weight b) a b

three :: Node a -> Node a -> Node a -> Node a
three a b c = Three (weight a + weight b + weight c) a b c

children :: Node a -> [Node a]
children (Two _ a b) = [a, b]
children (Three _ a b c) = [a, b, c]
children leaf = [leaf]

-- * The ends

cons :: Node a -> Fingers a -> Fingers a
cons !node Nil = One node
cons node (One other) = Deep (weight node + weight other) [node] Nil [other]
cons node (Deep count front middle back) = case front of
  [a, b, c, d] ->
    let !spilled = three b c d in middle `seq` Deep (count + weight node) [node, a] (cons spilled middle) back
  _ -> Deep (count + weight node) (node : front) middle back

snoc :: Fingers a -> Node a -> Fingers a
snoc Nil !node = One node
snoc (One other) node = Deep (weight other + weight node) [other] Nil [node]
snoc (Deep count front middle back) node = case back of
  [d, c, b, a] ->
    let !spilled = three a b c in middle `seq` Deep (count + weight node) front (snoc middle spilled) [node, d]
  _ -> Deep (count + weight node) front middle (node : back)

data End a = NoEnd | End !(Node a) (Fingers a)

first, final :: Fingers a -> End a
first (One node) = End node Nil
first (Deep count (node : front) middle back) = End node (refillFront (count - weight node) front middle back)
first _ = NoEnd
final (One node) = End node Nil
final (Deep count front middle (node : back)) = End node (refillBack (count - weight node) front middle back)
final _ = NoEnd

-- | 'Deep', for an end that may be empty.
refillFront, refillBack :: Int -> [Node a] -> Fingers a -> [Node a] -> Fingers a
refillFront !count [] middle back = case first middle of
  NoEnd -> fromNodes (reverse back)
  End node rest -> Deep count (children node) rest back
refillFront count front middle back = Deep count front middle back
refillBack !count front middle [] = case final middle of
  NoEnd -> fromNodes front
  End node rest -> Deep count front rest (reverse (children node))
refillBack count front middle back = Deep count front middle back

fromNodes :: [Node a] -> Fingers a
fromNodes nodes = foldl' snoc Nil nodes

-- * Joining and splitting

-- | With some nodes between the two.
join :: Fingers a -> [Node a] -> Fingers a -> Fingers a
join Nil nodes right = foldr cons right nodes
join left nodes Nil = foldl' snoc left nodes
join (One node) nodes right = foldr cons right (node : nodes)
join left nodes (One node) = snoc (foldl' snoc left nodes) node
join (Deep leftCount front leftMiddle inner) nodes (Deep rightCount outer rightMiddle back) =
  let !middle = join leftMiddle (grouped (reverse inner ++ nodes ++ outer)) rightMiddle
   in Deep (leftCount + weights nodes + rightCount) front middle back

-- | Of at least two.
grouped :: [Node a] -> [Node a]
grouped [a, b, c, d] = [two a b, two c d]
grouped (a : b : c : rest) = three a b c : grouped rest
grouped [a, b] = [two a b]
grouped _ = []

-- | The number is how many elements come before the node.
data Split a = Split !Int (Fingers a) !(Node a) (Fingers a)

-- | Around the node that holds a position, which is inside the tree.
split :: Int -> Fingers a -> Split a
split position (Deep count front middle back)
  | position < inFront, (passed, before, node, after) <- splitNodes position front =
      Split passed (fromNodes (reverse before)) node (refillFront (count - passed - weight node) after middle back)
  | position < beforeBack, Split skipped left parent right <- split (position - inFront) middle,
    (passed, before, node, after) <- splitNodes (position - inFront - skipped) (children parent) =
      let !total = inFront + skipped + passed
       in Split total (refillBack total front left before) node (refillFront (count - total - weight node) after right back)
  | (passed, before, node, after) <- splitNodes (position - beforeBack) (reverse back) =
      Split (beforeBack + passed) (refillBack (beforeBack + passed) front middle before) node (fromNodes after)
  where
    !inFront = weights front
    !beforeBack = count - weights back
split _ (One node) = Split 0 Nil node Nil
split _ Nil = outside

-- | Those before come nearest first.
splitNodes :: forall a. Int -> [Node a] -> (Int, [Node a], Node a, [Node a])
splitNodes position = go 0 []
  where
    go :: Int -> [Node a] -> [Node a] -> (Int, [Node a], Node a, [Node a])
    go !passed before (node : after)
      | position < passed + weight node = (passed, before, node, after)
      | otherwise = go (passed + weight node) (node : before) after
    go _ _ [] = outside

outside :: a
outside = errorWithoutStackTrace "Data.Sequence: a position is outside the tree"

-- * One position, which is inside the tree

-- | Gives a 'Leaf', so that the element can be had without being evaluated.
leafAt :: Int -> Fingers a -> Node a
leafAt !position (Deep count front middle back)
  | position < inFront = fromFront position front
  | position < count - weights back = leafAt (position - inFront) middle
  | otherwise = fromBack (count - position) back
  where
    !inFront = weights front
    fromFront, fromBack :: Int -> [Node b] -> Node b
    fromFront !at (node : rest) = if at < weight node then descend at node else fromFront (at - weight node) rest
    fromFront _ [] = outside
    fromBack !left (node : rest) =
      if left <= weight node then descend (weight node - left) node else fromBack (left - weight node) rest
    fromBack _ [] = outside
leafAt position (One node) = descend position node
leafAt _ Nil = outside

descend :: Int -> Node a -> Node a
descend !position (Two _ a b) = if position < weight a then descend position a else descend (position - weight a) b
descend position (Three count a b c)
  | position < weight a = descend position a
  | position < count - weight c = descend (position - weight a) b
  | otherwise = descend (position - count + weight c) c
descend _ leaf = leaf

-- | The function gives the new leaf.
replaceAt :: forall a. (a -> Node a) -> Int -> Fingers a -> Fingers a
replaceAt change = inTree
  where
    inTree :: Int -> Fingers a -> Fingers a
    inTree !position (Deep count front middle back)
      | position < weights front = Deep count (inNodes position front) middle back
      | position < beforeBack = let !changed = inTree (position - weights front) middle in Deep count front changed back
      | otherwise = Deep count front middle (reverse (inNodes (position - beforeBack) (reverse back)))
      where
        beforeBack = count - weights back
    inTree position (One node) = One (inNode position node)
    inTree _ Nil = Nil
    inNodes :: Int -> [Node a] -> [Node a]
    inNodes !position (node : rest)
      | position < weight node = let !changed = inNode position node in changed : rest
      | otherwise = (node :) $! inNodes (position - weight node) rest
    inNodes _ [] = []
    inNode :: Int -> Node a -> Node a
    inNode !_ (Leaf x) = change x
    inNode position (Two count a b)
      | position < weight a = let !changed = inNode position a in Two count changed b
      | otherwise = Two count a $! inNode (position - weight a) b
    inNode position (Three count a b c)
      | position < weight a = let !changed = inNode position a in Three count changed b c
      | position < count - weight c = let !changed = inNode (position - weight a) b in Three count a changed c
      | otherwise = Three count a b $! inNode (position - count + weight c) c

-- * Whole trees

-- | How many of at least two nodes go to the front, to the middle in threes, and to the back.
shape :: Int -> (Int, Int, Int)
shape count = (outer `quot` 2, inner, outer - outer `quot` 2)
  where
    inner, outer :: Int
    inner = (count - 2) `quot` 3
    outer = count - 3 * inner

-- | So many elements, each made from a state that the first function has advanced to its position. A part is built
-- only when it is needed.
generate :: forall s a. Int -> (Int -> s -> s) -> (s -> a) -> s -> Fingers a
generate total advance element = level total 1 (Leaf . element)
  where
    level :: Int -> Int -> (s -> Node a) -> s -> Fingers a
    level 0 _ _ _ = Nil
    level 1 _ node state = One (node state)
    level count unit node state =
      Deep (count * unit) (map at [0 .. front - 1]) (level inner (3 * unit) parent (advance (front * unit) state))
        (map at [count - 1, count - 2 .. count - back])
      where
        (front, inner, back) = shape count
        at place = node (advance (place * unit) state)
        parent start = Three (3 * unit) (node start) (node (advance unit start)) (node (advance (2 * unit) start))

-- | Each level uses the action a few times, so the parts of a pure result are shared.
replicateA :: forall f a. Applicative f => Int -> f a -> f (Fingers a)
replicateA total action = level total 1 (fmap Leaf action)
  where
    level :: Int -> Int -> f (Node a) -> f (Fingers a)
    level 0 _ _ = pure Nil
    level 1 _ node = fmap One node
    level count unit node =
      liftA3 (Deep (count * unit)) (nodes front) (level inner (3 * unit) (liftA3 (Three (3 * unit)) node node node))
        (fmap reverse (nodes back))
      where
        (front, inner, back) = shape count
        nodes number = sequenceA (replicate number node)

mirror :: Fingers a -> Fingers a
mirror Nil = Nil
mirror (One node) = One (mirrorNode node)
mirror (Deep count front middle back) = Deep count (map mirrorNode back) (mirror middle) (map mirrorNode front)

mirrorNode :: Node a -> Node a
mirrorNode (Two count a b) = Two count (mirrorNode b) (mirrorNode a)
mirrorNode (Three count a b c) = Three count (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf

mapWithIndex :: forall a b. (Int -> a -> b) -> Fingers a -> Fingers b
mapWithIndex f = inTree 0
  where
    inTree :: Int -> Fingers a -> Fingers b
    inTree !_ Nil = Nil
    inTree start (One node) = One (inNode start node)
    inTree start (Deep count front middle back) =
      Deep count (inNodes start front) (inTree (start + weights front) middle)
        (reverse (inNodes (start + count - weights back) (reverse back)))
    inNodes :: Int -> [Node a] -> [Node b]
    inNodes start nodes = zipWith inNode (scanl (\at node -> at + weight node) start nodes) nodes
    inNode :: Int -> Node a -> Node b
    inNode !start (Leaf x) = Leaf (f start x)
    inNode start (Two count a b) = Two count (inNode start a) (inNode (start + weight a) b)
    inNode start (Three count a b c) =
      Three count (inNode start a) (inNode (start + weight a) b) (inNode (start + count - weight c) c)

foldRight :: forall a b. (a -> b -> b) -> b -> Fingers a -> b
foldRight f = inTree
  where
    inTree :: b -> Fingers a -> b
    inTree end Nil = end
    inTree end (One node) = inNode node end
    inTree end (Deep _ front middle back) = foldr inNode (inTree (foldl (flip inNode) end back) middle) front
    inNode :: Node a -> b -> b
    inNode (Leaf x) end = f x end
    inNode (Two _ a b) end = inNode a (inNode b end)
    inNode (Three _ a b c) end = inNode a (inNode b (inNode c end))

foldLeft' :: forall a b. (b -> a -> b) -> b -> Fingers a -> b
foldLeft' f = inTree
  where
    inTree :: b -> Fingers a -> b
    inTree !done Nil = done
    inTree done (One node) = inNode done node
    inTree done (Deep _ front middle back) = foldl' inNode (inTree (foldl' inNode done front) middle) (reverse back)
    inNode :: b -> Node a -> b
    inNode !done (Leaf x) = f done x
    inNode done (Two _ a b) = inNode (inNode done a) b
    inNode done (Three _ a b c) = inNode (inNode (inNode done a) b) c

traverseTree :: forall f a b. Applicative f => (a -> f b) -> Fingers a -> f (Fingers b)
traverseTree f = inTree
  where
    inTree :: Fingers a -> f (Fingers b)
    inTree Nil = pure Nil
    inTree (One node) = fmap One (inNode node)
    inTree (Deep count front middle back) =
      liftA3 (Deep count) (traverse inNode front) (inTree middle) (fmap reverse (traverse inNode (reverse back)))
    inNode :: Node a -> f (Node b)
    inNode (Leaf x) = fmap Leaf (f x)
    inNode (Two count a b) = liftA2 (Two count) (inNode a) (inNode b)
    inNode (Three count a b c) = liftA3 (Three count) (inNode a) (inNode b) (inNode c)
