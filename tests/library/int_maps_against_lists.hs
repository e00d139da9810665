-- Maps and sets of Int, and merging, must do what sorted lists do.
import Data.Bifunctor (bimap)
import Data.Containers.ListUtils
import Data.Function (on)
import qualified Data.IntMap.Lazy as Lazy
import qualified Data.IntMap.Merge.Strict as IntMerge
import qualified Data.IntMap.Strict as Strict
import qualified Data.IntSet as IntSet
import Data.List
import qualified Data.Map.Lazy as Map
import qualified Data.Map.Merge.Lazy as Merge
import Data.Maybe

randoms :: Int -> [Int]
randoms = map (`div` 65536) . drop 1 . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

entries :: Int -> [(Int, Int)]
entries seed = take (seed * 7 `mod` 23) (zip (map key (randoms seed)) [1 ..])
  where
    key number = ([minBound, maxBound] ++ [-12 .. 12]) !! (number `mod` 27)

-- Later entries are combined into earlier ones.
normal :: (Int -> Int -> Int) -> [(Int, Int)] -> [(Int, Int)]
normal combine items = [(key, foldl (flip combine) x (map snd others)) | (key, x) : others <- groupBy ((==) `on` fst) (sortOn fst items)]

checks :: Int -> [(String, Bool)]
checks seed =
  [ same "fromListWith" (normal (-) (entries seed)) (Strict.fromListWith (-) (entries seed))
  , same "insertWith" (normal (-) (xs ++ [(key, 5)])) (Strict.insertWith (-) key 5 x)
  , same "alter" (normal const (filter ((/= key) . fst) xs ++ [(key, 0) | key `notElem` keys])) (Lazy.alter (maybe (Just 0) (const Nothing)) key x)
  , same "unionWith" (normal (-) (ys ++ xs)) (Lazy.unionWith (-) x y)
  , same "intersectionWith" [(k, a * b) | (k, a) <- xs, Just b <- [lookup k ys]] (Strict.intersectionWith (*) x y)
  , same "withoutKeys" [entry | entry <- xs, fst entry `notElem` others] (Lazy.withoutKeys x (Lazy.keysSet y))
  , same "mapKeysWith" (normal (+) [(k `div` 3, a) | (k, a) <- xs]) (Lazy.mapKeysWith (+) (`div` 3) x)
  , same "merge" (normal (+) ([(k, negate a) | (k, a) <- xs, k `notElem` others] ++ [(k, a - b) | (k, a) <- xs, Just b <- [lookup k ys]]))
      (IntMerge.merge (IntMerge.mapMissing (const negate)) IntMerge.dropMissing (IntMerge.zipWithMatched (const (-))) x y)
  , ("mergeA", (sort (union keys others), normal const (ys ++ xs)) == fmap Map.toList merged)
  , ("lookupLE", listToMaybe (reverse (filter ((<= key) . fst) xs)) == Lazy.lookupLE key x)
  , ("split", (filter ((< key) . fst) xs, filter ((> key) . fst) xs) == bimap Lazy.toList Lazy.toList (Lazy.split key x))
  , ("minView", uncons xs == (fmap Lazy.toList <$> Lazy.minViewWithKey x)), ("compare", compare xs ys == compare x y)
  , ("sets", [sort (union keys others), keys \\ others, intersect keys others] == [IntSet.toList (f s t) | f <- [(<>), (IntSet.\\), IntSet.intersection]])
  , ("isSubsetOf", all (`elem` others) keys == IntSet.isSubsetOf s t), ("read", (x, s) == read (show (x, s)))
  , ("nub", nubBy ((==) `on` fst) (entries seed) == nubIntOn fst (entries seed))
  ]
  where
    (xs, ys) = (normal const (entries seed), normal const (entries (seed + 100)))
    (x, y) = (Lazy.fromList (entries seed), Strict.fromList (entries (seed + 100)))
    (keys, others, key) = (map fst xs, map fst ys, seed `mod` 25 - 12)
    (s, t) = (IntSet.fromList keys, IntSet.fromList others)
    same name expected actual = (name, expected == Lazy.toList actual)
    logged = Merge.traverseMissing (\k a -> ([k], a))
    merged = Merge.mergeA logged logged (Merge.zipWithAMatched (\k a _ -> ([k], a))) (Map.fromList xs) (Map.fromList ys)

main :: IO ()
main = do
  let results = [(seed, name, holds) | seed <- [1 .. 40], (name, holds) <- checks seed]
  print [(seed, name) | (seed, name, False) <- results]
  putStrLn (show (length [() | (_, _, True) <- results]) ++ " checks hold")
  print (take 3 (nubOrd (cycle "abac")))
