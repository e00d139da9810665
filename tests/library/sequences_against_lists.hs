-- A sequence must do what a list does, whatever shape its history has given its tree.
import Data.Bifunctor (bimap)
import Data.Foldable (foldr', toList)
import Data.List
import Data.Sequence (Seq (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq

randoms :: Int -> [Int]
randoms = map (`div` 65536) . drop 1 . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

change :: ([Int], Seq Int) -> (Int, Int) -> ([Int], Seq Int)
change (model, s) (choice, x) = case choice `mod` 12 of
  0 -> (x : model, x <| s)
  1 -> (model ++ [x], s |> x)
  2 -> (drop 1 model, case s of Empty -> Empty; _ :<| rest -> rest)
  3 -> (take (length model - 1) model, case s of Empty -> Empty; rest :|> _ -> rest)
  4 -> (take at model ++ x : drop at model, Seq.insertAt at x s)
  5 -> ([y | (i, y) <- zip [0 ..] model, i /= at], Seq.deleteAt at s)
  6 -> ([if i == at then y + 1 else y | (i, y) <- zip [0 ..] model], Seq.adjust' (+ 1) at s)
  7 -> (drop at model ++ take at model, let (front, back) = Seq.splitAt at s in back >< front)
  8 -> (reverse model, Seq.reverse s)
  9 -> (model ++ [x .. x + count - 1], s >< Seq.fromFunction count (+ x))
  10 -> (replicate count x ++ model, Seq.replicate count x >< s)
  _ -> (take (60 + count) model, Seq.take (60 + count) s)
  where
    at = x `mod` (length model + 3) - 1
    count = x `mod` 40

checks :: Int -> ([Int], Seq Int) -> [(String, Bool)]
checks n (model, s) =
  [ ("lookup", map (model !?) places == map (s Seq.!?) places), ("length", length model == length s)
  , ("folds", [model, model, reverse model] == [toList s, foldr' (:) [] s, foldl (flip (:)) [] s])
  , ("traverse", (model, model) == fmap toList (traverse (\x -> ([x], x)) s))
  , same "mapWithIndex" (zip [0 ..] model) (Seq.mapWithIndex (,) s)
  , same "tails" (map (take 2) (tails model)) (toList . Seq.take 2 <$> Seq.tails s)
  , same "inits" [0 .. length model] (length <$> Seq.inits s)
  , same "chunksOf" (unfoldr (\rest -> if null rest then Nothing else Just (splitAt n rest)) model) (toList <$> Seq.chunksOf n s)
  , same "cycleTaking" (take (9 * n) (cycle (0 : model))) (Seq.cycleTaking (9 * n) (0 <| s))
  , same "zip" (zip model (drop n model)) (Seq.zip s (Seq.drop n s)), same "sortOn" (sortOn (`mod` 3) model) (Seq.sortOn (`mod` 3) s)
  , ("spanr", bimap reverse reverse (span even (reverse model)) == bimap toList toList (Seq.spanr even s))
  , ("partition", partition odd model == bimap toList toList (Seq.partition odd s))
  , ("findIndicesR", reverse (findIndices odd model) == Seq.findIndicesR odd s)
  ]
  where
    places = [-1 .. length model]
    same name expected actual = (name, expected == toList actual)

main :: IO ()
main = do
  let history = take 240 (scanl change ([], Empty) (zip (randoms 1) (randoms 2)))
      results = concat [checks (1 + step `mod` 7) state | (step, state) <- zip [0 ..] history, step `mod` 8 == 0]
  print (length [() | (model, s) <- history, model == toList s], maximum (map (length . fst) history))
  print [name | (name, False) <- results]
  putStrLn (show (length (filter snd results)) ++ " checks hold")
  -- None of these could be built in full.
  let huge = Seq.fromFunction (10 ^ 15) (* 2) >< fmap succ (Seq.replicate (10 ^ 15) 0)
  print (map (Seq.index (Seq.update 7 1 (Seq.reverse huge))) [7, 10 ^ 15 + 3], length (Seq.index (Seq.tails huge) (10 ^ 12)))
  print (Seq.take 3 (Seq.drop (10 ^ 14) (Seq.cycleTaking (10 ^ 15) (Seq.fromList "abc"))))
