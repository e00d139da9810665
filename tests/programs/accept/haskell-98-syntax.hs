{-# LANGUAGE Haskell98 #-}
module Old where

data Eq a => Set a = Set [a]

echo :: IO ()
echo = do
  line <- getLine
  if null line then return () else do
  putStrLn line
  echo
