{-# LANGUAGE RecursiveDo, RecordWildCards #-}
import Control.Monad.Fix
import Data.IORef

data Ring = Ring { label :: Char, next :: IORef Ring }
data Pair = Pair { low :: Int, high :: Int }

walk :: Int -> Ring -> IO String
walk 0 _ = pure ""
walk n ring = (label ring :) <$> (readIORef (next ring) >>= walk (n - 1))

-- The statements after the knot are outside it, so they may force what it made.
segmented :: IO ()
segmented = mdo
  let twice x = (x, x)
  print (twice 'a', twice True)
  toSecond <- newIORef second
  let first = Ring 'x' toSecond
  toFirst <- newIORef first
  second <- pure (Ring 'y' toFirst)
  walk 5 first >>= putStrLn
  ones <- pure (1 : ones)
  print (take 3 ones)

nested :: Maybe ([Int], Int)
nested = do
  rec evens <- Just (0 : map (+ 1) odds)
      rec odds <- Just (map (+ 1) evens)
          total <- Just (low + high)
      Pair{..} <- Just (Pair 3 4)
  pure (take 4 odds, total)

counted :: MonadFix m => m Int
counted = do
  rec let size = length items
      items <- pure [size, size, size]
  pure (sum items)

main = do
  segmented
  print nested
  counted >>= print
  print (mdo { Just x <- [Nothing, Just (take 2 ('a' : x))]; pure x })
