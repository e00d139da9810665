import Control.Exception
import Data.Foldable (foldrM, toList)
import Data.Map (Map, (!), (!?))
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set

numbers :: Int -> [Int]
numbers seed = map (`div` 65536) (drop 1 (iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648) seed))

-- Seeded operations, each on the result of the one before.
history :: [Map Int Int]
history = scanl apply Map.empty (take 1500 (zip3 (numbers 1) (numbers 2) (numbers 3)))
  where
    apply tree (choice, a, b) =
      let key = a `mod` 400
          other = Map.fromList (take (b `mod` 60) (zip (map (`mod` 400) (numbers a)) [b ..]))
       in case choice `mod` 16 of
            0 -> Map.delete key tree
            1 -> Map.unionWith (-) tree other
            2 -> Map.union other tree
            3 -> tree Map.\\ other
            4 -> Map.filter (\x -> x `mod` 11 /= b `mod` 11) tree
            5 -> uncurry Map.union (Map.split key tree)
            6 -> Map.alter (maybe (Just b) (const Nothing)) key tree
            7 -> Map.deleteMin (Map.deleteMax tree)
            8 -> Map.drop (b `mod` 9) (Map.take (Map.size tree - a `mod` 9) tree)
            9 -> Map.intersectionWith (+) tree other <> tree
            10 -> Map.fromDistinctAscList (Map.toList tree)
            11 -> Strict.insertWith (-) key b tree
            _ -> Map.insert key b tree

fails :: a -> IO ()
fails x = (evaluate x >> putStrLn "lazy") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print (all Map.valid history, sum (map Map.size history), sum (map (Map.foldrWithKey' (\k x total -> k * x + total) 0) history))
  let tree = Map.fromListWith (++) [(3, "c"), (1, "a"), (5, "e"), (3, "C"), (7, "g")] :: Map Int String
  print (Just tree, tree ! 3, tree !? 4, read (show tree) == tree, compare tree Map.empty)
  print [find 3 tree | find <- [Map.lookupLT, Map.lookupLE, Map.lookupGT, Map.lookupGE]]
  print (Map.lookupIndex 5 tree, Map.elemAt 1 tree, Map.splitAt 1 tree, Map.spanAntitone (< 4) tree, Map.deleteAt 0 tree)
  print (Map.updateLookupWithKey (\_ x -> Just ('!' : x)) 1 tree, Map.updateLookupWithKey (\_ _ -> Nothing) 1 tree)
  print (Map.insertLookupWithKey (\_ new old -> new ++ old) 1 "n" tree, Map.alterF (\old -> [Nothing, old, Just "z"]) 5 tree)
  print (Map.mapKeysWith (++) (`div` 4) tree, Map.mapKeys (`div` 4) tree, Map.partition (< "d") tree)
  print (Map.mapAccumWithKey (\n k x -> (n + k, x ++ show n)) 0 tree, Map.mapAccumRWithKey (\n k _ -> (n + k, n)) 0 tree)
  print (Map.fromAscListWith (++) [(1, "a"), (1, "b"), (1, "c")], Map.fromDescListWith (++) [(2, "a"), (2, "b"), (1, "c")])
  print (Map.minViewWithKey tree, Map.maxView tree, Map.updateMax (const Nothing) tree, Map.toDescList tree)
  print (Map.restrictKeys tree (Set.fromList [1, 2]), Map.withoutKeys tree (Map.keysSet tree), Map.isSubmapOf (Map.take 2 tree) tree)
  print (Map.mergeWithKey (\_ x y -> Just (x ++ y)) (Map.map reverse) (const Map.empty) tree (Map.fromList [(1, "x"), (2, "y")]))
  print (foldr (++) "" tree, maximum tree, length tree, Map.foldMapWithKey (\k _ -> [k]) tree)
  traverse (\x -> putStr x >> return (length x)) tree >>= print
  fails (tree ! 2) >> fails (Map.findMin Map.empty) >> fails (Map.elemAt 9 tree) >> fails (Set.findMax Set.empty)
  fails (Map.insert 1 (error "insert") tree) >> fails (Strict.insert 1 (error "insert") tree)
  fails (Map.map (const (error "map")) tree) >> fails (Strict.map (const (error "map")) tree)
  fails (Map.adjust (error "adjust") 1 tree) >> fails (Strict.adjust (error "adjust") 1 tree)
  fails (Map.unionWith (error "unionWith") tree tree) >> fails (Strict.unionWith (error "unionWith") tree tree)
  fails (Strict.adjust reverse 1 (Map.insert 3 (error "untouched") tree))
  let letters = Set.fromList "mississippi"
  print (Just letters, Set.powerSet (Set.take 3 letters), Set.cartesianProduct (Set.fromList [2, 1]) letters)
  print (Set.splitMember 'm' letters, Set.map (> 'm') letters, Set.isProperSubsetOf (Set.deleteMin letters) letters)
  print (Set.lookupGE 'n' letters, Set.findIndex 'p' letters, toList letters, Set.minView letters, read "fromList \"ba\"" <> letters)
  foldrM (\x total -> return (x : total)) [] letters >>= putStrLn
