import Data.Char (isSpace, toUpper)
import Data.Either
import Data.Function
import Data.List
import Data.Maybe
import Data.Ord

main :: IO ()
main = do
  print (permutations "abcd", take 4 (map (take 3) (permutations [1 ..])))
  print (subsequences "abc", take 5 (subsequences [1 ..]))
  print (transpose ["abc", "", "de", "f"], intercalate ", " ["a", "b"], intersperse '-' "abc")
  print (sort [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5], sort "", sortBy (comparing Down) "sorted")
  print (sortOn fst [(2, 'a'), (1, 'b'), (2, 'c'), (1, 'd'), (0, 'e')], sortBy (compare `on` snd) (zip "abcd" [3, 2, 2, 1]))
  print (group "aabccc", groupBy (<) [1, 2, 3, 2, 0, 5], nub "banana", nubBy (<) [2, 1, 3, 0])
  print ("banana" \\ "an", union "aab" "bccd", intersect "abca" "ac", delete 'a' "banana", insert 3 [1, 3, 5])
  print (inits "abc", tails "abc", take 3 (inits [1 ..]))
  print (isPrefixOf "ab" "abc", isSuffixOf "bc" "abc", isSuffixOf (cycle "a") "aa", isInfixOf "ac" "abc", isSubsequenceOf "ac" "abc")
  print (stripPrefix "ab" "abc", dropWhileEnd isSpace "a b  ", partition even [1 .. 6], span (< 3) [1 .. 4], break (> 9) [1, 2])
  print (uncons "ab", unsnoc "abc", "abc" !? 3, "abc" !? 1, elemIndices 'a' "banana", findIndex (> 1) [1, 2], find even [1, 3])
  print (scanl (+) 0 [1, 2, 3], scanl' (-) 0 [1, 2], scanl1 (*) [1, 2, 3], scanr (+) 0 [1, 2, 3], scanr1 (-) [1, 2, 3])
  print (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3], mapAccumR (\s x -> (s + x, s)) 0 [1, 2, 3])
  print (unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) 1, take 3 (iterate' (* 2) 1), foldl1' (-) [5, 1, 1])
  print (maximumBy (comparing fst) [(1, 'a'), (1, 'b')], minimumBy (comparing fst) [(1, 'a'), (1, 'b')])
  print (zip4 [1, 2] "ab" [True, False] [(), ()], unzip4 [(1, 'a', True, ())], zipWith3 (,,) [1] "ab" "cd")
  print (genericLength "abc" :: Double, genericTake 2 "abc", genericDrop 2 "abc", genericSplitAt 1 "abc", genericIndex "abc" 2)
  print (lines "a\n\nb\n", lines "a", words " a\tb\n c ", unwords ["a", "b"], unlines ["a", "b"])
  print (catMaybes [Just 1, Nothing], maybeToList (Just 'a'), fromMaybe 0 Nothing, partitionEithers [Left 1, Right 'a', Left 2])
  print (fix (\go n -> if n == 0 then 1 else n * go (n - 1)) 5, "a" & map toUpper, clamp (1, 3) 7, maximum [Down 1, Down 2])

  -- None of these may look further than it needs.
  print (take 0 undefined :: String, zip [] undefined :: [((), ())], take 1 (intersperse ',' ('a' : undefined)))
  print (take 1 (head (lines ('a' : undefined))), take 1 (head (words ('a' : undefined))), take 2 (unwords ["a", undefined]))
  print (take 2 (fst (span odd [1, 3 ..])), take 2 (snd (unzip (zip [1 ..] [5 ..]))), take 2 (fst (partition odd [1 ..])))
  print (take 1 (scanl (+) 0 undefined), take 1 (inits undefined :: [String]), length (take 1 (tails undefined)))
  print (take 3 (snd (mapAccumL (\s x -> (s + x, s)) 0 [1 ..])), foldr (\x _ -> x) 0 [7 ..], or (repeat True))
