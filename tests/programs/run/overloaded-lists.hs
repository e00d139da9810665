{-# LANGUAGE OverloadedLists, OverloadedLabels, DataKinds, PatternSynonyms, TypeFamilies #-}
import Data.Map (Map)
import Data.Set (Set)
import GHC.Exts (IsList (..))
import GHC.OverloadedLabels

newtype Sized a = Sized (Int, [a]) deriving Show

instance IsList (Sized a) where
  type Item (Sized a) = a
  fromList items = Sized (-1, items)
  fromListN size items = Sized (size, items)
  toList (Sized (_, items)) = items

pattern Single :: Char -> Sized Char
pattern Single x = [x]

size :: Set Int -> String
size [] = "none"
size [x] = "just " ++ show x
size _ = "many"

instance a ~ c => IsLabel "left" ((a, b) -> c) where fromLabel = fst
instance IsLabel "3rd" Int where fromLabel = 3

main = do
  print ([1, 2] :: Sized Int, [] :: Sized (), ['a' .. 'c'] :: Sized Char, Single 'x')
  print ([(2, "b"), (1, "a")] :: Map Int String)
  putStrLn (unwords [size [], size [4, 4], size [1, 3 .. 9]])
  print (#left ('l', 'r'), #3rd :: Int, case Single 'y' of Single c -> c)
