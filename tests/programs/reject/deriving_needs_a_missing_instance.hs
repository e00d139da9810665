module Example where

data Colour = Red | Green

data Pixel = Pixel Int Colour deriving (Show)

data Handler a = Handler (Int -> a) deriving (Eq)

data Unordered = Unordered deriving (Ord)

data Applied f = Applied (f Int) deriving (Eq)

data Box a = Box a

deriving instance Eq (Box a)
