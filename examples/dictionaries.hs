{-# LANGUAGE GADTs #-}

-- Classes are data. In Core a constraint is an argument, a record of methods called a dictionary.
-- A constructor can store one, and a match takes it out again.

class Shape s where
  name :: s -> String
  area :: s -> Double

newtype Square = Square Double

instance Shape Square where
  name _ = "square"
  area (Square side) = side * side

-- An instance with a context is a function from dictionaries to a dictionary.
instance (Shape a, Shape b) => Shape (a, b) where
  name (x, y) = name x ++ " beside " ++ name y
  area (x, y) = area x + area y

data AnyShape where
  AnyShape :: Shape s => s -> AnyShape

-- There is no constraint here: the dictionary comes out of the constructor.
report :: AnyShape -> String
report (AnyShape shape) = name shape ++ ": " ++ show (area shape)

-- Each call is at a larger type, so these dictionaries can only be built while the program runs.
doubled :: Shape s => Int -> s -> AnyShape
doubled 0 shape = AnyShape shape
doubled n shape = doubled (n - 1) (shape, shape)

main :: IO ()
main = mapM_ (\n -> putStrLn (report (doubled n (Square 1.5)))) [0, 1, 2]
