import Data.Ix
import Text.Read (readMaybe)

data Colour = Red | Green | Blue
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

infixr 5 :+:

data Tree a
  = Leaf
  | Tree a :+: Tree a
  | a `Beside` Int
  | (:*:) a a
  | Named {label :: a, (<->) :: Maybe Int, _size' :: Double}
  | Bare {}
  deriving (Eq, Ord, Show, Read)

data Cell = Cell Colour Bool
  deriving (Eq, Ord, Bounded, Ix, Show)

newtype Age = Age {years :: Int}
  deriving (Eq, Ord, Bounded, Ix, Show, Read)

data Query = (:?)
  deriving (Show, Read)

data Empty
  deriving (Eq, Ord, Show, Read)

-- Each context comes from the other type's.
data Even a b = Stop | Even a (Odd b a) deriving (Eq, Show)

data Odd a b = Odd (Even a b) deriving (Eq, Show)

-- The phantom parameter gets no constraint.
data Tagged tag f a = Tagged (f a) deriving (Eq, Show)

main :: IO ()
main = do
  print ([minBound .. maxBound :: Colour], [Blue, Green ..], succ Red, map fromEnum [Red ..], toEnum 2 :: Colour)
  print (range (Red, Blue), index (Green, Blue) Blue, inRange (Green, Blue) Red, compare Blue Red, Red < Green)
  let trees = [Leaf, (Leaf :+: Leaf) :+: Leaf, (-1) `Beside` (-2), 3 :*: (-4), Named (-5) (Just 6) (-0.5), Bare] :: [Tree Int]
  mapM_ (print . Just) trees
  print (read (show trees) == trees, [compare x y | x <- take 3 trees, y <- take 3 trees], maximum trees)
  print (map readMaybe ["((Leaf))", "Leaf :+: Leaf :+: Leaf", "Named {label = 1}", "1 `Beside` 2"] :: [Maybe (Tree Int)])
  print (range (minBound, Cell Green True), index (minBound, maxBound) (Cell Blue False))
  print (read "Age { years = -3 }" :: Age, range (Age 1, Age 2), max (Age 1) (Age 2), minBound < Age 0)
  print (read "Just Age {years = 1}" :: Maybe Age, map read [":?", "(:?)"] :: [Query])
  print (readMaybe "x" :: Maybe Empty, [] == ([] :: [Empty]))
  print (Even 'a' (Odd (Even True (Odd Stop))), Tagged [1] == (Tagged [1] :: Tagged (Int -> Int) [] Int))
