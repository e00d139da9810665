import Control.Applicative
import Control.Monad

main :: IO ()
main = do
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\x y -> [x, y]) "ab" "cd")
  print (foldM (\total x -> if x > 0 then Just (total + x) else Nothing) 0 [1, 2], msum [Nothing, Just 1, Just 2], mfilter even (Just 3))
  print (join [[1], [2, 3]], join (+) 2, (Just >=> \x -> Just (x + 1)) 1, liftM2 (+) [1, 2] [10, 20], [1, 2] <**> [(+ 1), (* 10)])
  print (("a", (+ 1)) <*> ("b", 1), ("a", 1) >>= \x -> ("b", x + 1), sequence [Right 1, Left 'a', Left 'b'], traverse (\x -> [x, x]) ('a', 1))
  print (liftA2 (,) (ZipList "abc") (ZipList [1 ..]), ZipList "a" <|> ZipList "xyz", optional "a", Const "a" <*> Const "b" :: Const String ())
  print (mconcat [("a", [1]), ("b", [2])], compare 1 1 <> GT, Just "a" <> Nothing, (show <> show) 1, [x | Just x <- [Just 1, Nothing]])
  forM_ [1, 2] $ \n -> when (n > 1) (replicateM_ n (putStr "x")) >> unless (n > 1) (putStr "y")
  putStrLn ""
