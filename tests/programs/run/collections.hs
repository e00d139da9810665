-- Cycles, mutation and exceptions across many collections.
import Control.Exception
import Control.Monad
import Data.Array
import Data.IORef
import Data.List (foldl', partition)

data Ring = Ring !Int Ring Ring

ring :: Int -> Ring
ring size = nodes ! 0
  where
    nodes = listArray (0, size - 1) [Ring n (nodes ! ((n - 1) `mod` size)) (nodes ! ((n + 1) `mod` size)) | n <- [0 ..]]

walk :: Int -> Ring -> Int
walk 0 (Ring n _ _) = n
walk steps (Ring _ _ next) = walk (steps - 1) next

data Tree = Leaf Int | Fork Tree Tree

replaceByMinimum :: Tree -> Tree
replaceByMinimum tree = result
  where
    (result, least) = go tree
    go (Leaf n) = (Leaf least, n)
    go (Fork left right) = let (left', a) = go left; (right', b) = go right in (Fork left' right', min a b)

grow :: Int -> Int -> Tree
grow 0 seed = Leaf (seed * 7919 `mod` 10007 + 3)
grow depth seed = Fork (grow (depth - 1) (2 * seed)) (grow (depth - 1) (2 * seed + 1))

total :: Tree -> Int
total (Leaf n) = n
total (Fork left right) = total left + total right

nested :: Int -> IO Int
nested 0 = throwIO Overflow
nested n
  | n == 3000 = nested (n - 1) `catch` \(_ :: ArithException) -> return (length (show (product [1 .. 300 :: Integer])))
  | otherwise = fmap (+ 1) (nested (n - 1)) `catch` \(ErrorCall _) -> return 0

main :: IO ()
main = do
  print (walk 25003 (ring 5000))
  print (total (replaceByMinimum (grow 12 1)))
  -- An old reference keeps what is written to it.
  references <- replicateM 50 (newIORef [])
  forM_ [1 .. 400 :: Integer] $ \n -> forM_ references (\reference -> modifyIORef' reference (n * 2 ^ 62 :))
  mapM readIORef references >>= print . sum . map sum
  let (evens, odds) = partition even [1 .. 30000 :: Int]
  print (foldl' (+) 0 evens, foldl' (+) 0 odds)
  -- Every thunk that an exception passes through raises it again.
  let chain = scanl (+) (throw Underflow) [1 .. 20000 :: Int]
  forM_ [20000, 7, 19999] $ \n -> try (evaluate (chain !! n)) >>= print . either (\(e :: ArithException) -> show e) show
  nested 6000 >>= print
