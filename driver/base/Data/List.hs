-- | Operations on lists.
module Data.List
  ( List, (++), head, last, tail, init, uncons, unsnoc, singleton, null, length,
    map, reverse, intersperse, intercalate, transpose, subsequences, permutations,
    foldl, foldl', foldl1, foldl1', foldr, foldr1,
    concat, concatMap, and, or, any, all, sum, product, maximum, minimum,
    scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR,
    iterate, iterate', repeat, replicate, cycle, unfoldr,
    take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails,
    isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf,
    elem, notElem, lookup, find, filter, partition,
    (!?), (!!), elemIndex, elemIndices, findIndex, findIndices,
    zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7,
    unzip, unzip3, unzip4, unzip5, unzip6, unzip7,
    lines, words, unlines, unwords,
    nub, delete, (\\), union, intersect, sort, sortOn, insert,
    nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy,
    genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate,
  )
where

import Data.Maybe (listToMaybe)
import Skolem.Kernel

infixl 9 !?
infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (x : xs) = Just (initAfter x xs, lastAfter x xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : foldr (\y rest -> separator : y : rest) [] xs

intercalate :: [a] -> [[a]] -> [a]
intercalate separator pieces = concat (intersperse separator pieces)

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

-- | In the order of binary counting, with the first element as the lowest bit.
subsequences :: [a] -> [[a]]
subsequences items = [] : inhabited items
  where
    inhabited :: [b] -> [[b]]
    inhabited [] = []
    inhabited (x : xs) = [x] : concatMap (\later -> [later, x : later]) (inhabited xs)

-- | Those that move only the first n elements come first, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations items = items : moving [] items
  where
    -- The elements before the one that moves forward come in reverse.
    moving :: [b] -> [b] -> [[b]]
    moving _ [] = []
    moving before (x : after) = concatMap (insertions x after) (permutations before) ++ moving (x : before) after
    insertions :: b -> [b] -> [b] -> [[b]]
    insertions _ _ [] = []
    insertions x after front@(y : ys) = (x : front ++ after) : map (y :) (insertions x after ys)

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyListError "foldl1'"
foldl1' f (x : xs) = foldl' f x xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !total items = total : case items of
  [] -> []
  x : xs -> scanl' f (f total x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr next seed = case next seed of
  Nothing -> []
  Just (x, later) -> x : unfoldr next later

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (x : xs) = let rest = dropWhileEnd skip xs in if skip x && null rest then [] else x : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group items = groupBy (==) items

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (others, rest) = span (same x) xs in (x : others) : groupBy same rest

inits :: forall a. [a] -> [[a]]
inits items = go 0 items
  where
    go :: Int -> [a] -> [[a]]
    go !count rest = take count items : case rest of
      [] -> []
      _ : later -> go (count + 1) later

tails :: [a] -> [[a]]
tails items = items : case items of
  [] -> []
  _ : xs -> tails xs

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

-- The first list may be infinite.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix items = case dropAsManyAs suffix items of
  Nothing -> False
  Just surplus -> Just suffix == dropAsManyAs surplus items

dropAsManyAs :: [a] -> [b] -> Maybe [b]
dropAsManyAs [] rest = Just rest
dropAsManyAs _ [] = Nothing
dropAsManyAs (_ : xs) (_ : ys) = dropAsManyAs xs ys

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part items = any (isPrefixOf part) (tails items)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = if x == y then isSubsequenceOf xs ys else isSubsequenceOf wanted ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) = let (yes, no) = partition holds xs in if holds x then (x : yes, no) else (yes, x : no)

(!?) :: [a] -> Int -> Maybe a
items !? n = if n < 0 then Nothing else listToMaybe (drop n items)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x items = findIndex (x ==) items

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x items = findIndices (x ==) items

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex wanted items = listToMaybe (findIndices wanted items)

findIndices :: forall a. (a -> Bool) -> [a] -> [Int]
findIndices wanted items = go 0 items
  where
    go :: Int -> [a] -> [Int]
    go !_ [] = []
    go at (x : xs) = if wanted x then at : go (at + 1) xs else go (at + 1) xs

nub :: Eq a => [a] -> [a]
nub items = nubBy (==) items

nubBy :: forall a. (a -> a -> Bool) -> [a] -> [a]
nubBy same items = go [] items
  where
    go :: [a] -> [a] -> [a]
    go _ [] = []
    go seen (x : xs) = if among seen x then go seen xs else x : go (x : seen) xs
    among :: [a] -> a -> Bool
    among [] _ = False
    among (earlier : others) x = same earlier x || among others x

delete :: Eq a => a -> [a] -> [a]
delete x items = deleteBy (==) x items

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\) :: Eq a => [a] -> [a] -> [a]
items \\ unwanted = deleteFirstsBy (==) items unwanted

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ items [] = items
deleteFirstsBy same items (x : xs) = deleteFirstsBy same (deleteBy same x items) xs

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

sort :: Ord a => [a] -> [a]
sort items = sortBy compare items

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key items = map snd (sortBy (\(x, _) (y, _) -> compare x y) (map (\x -> let !k = key x in (k, x)) items))

-- | A stable merge sort that starts from the runs in its input, and yields its first element in linear time.
sortBy :: forall a. (a -> a -> Ordering) -> [a] -> [a]
sortBy order items = mergeAll (runs items)
  where
    after :: a -> a -> Bool
    after x y = case order x y of
      GT -> True
      _ -> False
    runs :: [a] -> [[a]]
    runs (x : y : rest) = if after x y then falling y [x] rest else rising y [x] rest
    runs short = [short]
    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x run (y : rest) | after x y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (after x y) = rising y (x : run) rest
    rising x run rest = let !forwards = reverseOnto run [x] in forwards : runs rest
    mergeAll :: [[a]] -> [a]
    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergePairs several)
    mergePairs :: [[a]] -> [[a]]
    mergePairs (xs : ys : rest) = let !merged = merge xs ys in merged : mergePairs rest
    mergePairs short = short
    merge :: [a] -> [a] -> [a]
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) = if after x y then y : merge left ys else x : merge xs right

insert :: Ord a => a -> [a] -> [a]
insert x items = insertBy compare x items

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x items = x : items

genericLength :: Num i => [a] -> i
genericLength items = foldr (\_ count -> 1 + count) 0 items

genericTake :: Integral i => i -> [a] -> [a]
genericTake n items
  | n > 0, x : xs <- items = x : genericTake (n - 1) xs
  | otherwise = []

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n items
  | n > 0, _ : xs <- items = genericDrop (n - 1) xs
  | otherwise = items

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n items
  | n > 0, x : xs <- items = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
  | otherwise = ([], items)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 combine as bs cs ds = zipWith id (zipWith3 combine as bs cs) ds

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr add ([], [], [], [])
  where
    add (a, b, c, d) ~(as, bs, cs, ds) = (a : as, b : bs, c : cs, d : ds)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 combine as bs cs ds es = zipWith id (zipWith4 combine as bs cs ds) es

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr add ([], [], [], [], [])
  where
    add (a, b, c, d, e) ~(as, bs, cs, ds, es) = (a : as, b : bs, c : cs, d : ds, e : es)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 combine as bs cs ds es fs = zipWith id (zipWith5 combine as bs cs ds es) fs

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where
    add (a, b, c, d, e, f) ~(as, bs, cs, ds, es, fs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 combine as bs cs ds es fs gs = zipWith id (zipWith6 combine as bs cs ds es fs) gs

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr add ([], [], [], [], [], [], [])
  where
    add (a, b, c, d, e, f, g) ~(as, bs, cs, ds, es, fs, gs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
