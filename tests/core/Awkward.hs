{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs, TypeFamilies #-}
{-# OPTIONS_GHC -Wno-missing-methods #-}
import Data.Coerce (coerce)
import Data.Kind (Type)

data Record types where
  Empty :: Record '[]
  Field :: Show t => t -> Record rest -> Record (t : rest)

fields :: Record types -> [String]
fields Empty = []
fields (Field x rest) = show x : fields rest

-- Only the annotation says what kind `t` has.
count :: forall (t :: Type). Int
count = length (fields (Field (Nothing :: Maybe (Tag t)) Empty))

data Tag (t :: Type) deriving (Show)

-- Deriving casts methods whose types have a `forall` and a context.
newtype Stack a = Stack [a] deriving (Functor, Foldable, Applicative, Monad)

-- The missing method is a failure at a polymorphic type.
data Box a = Box a
instance Functor Box

data family Cell a
data instance Cell Bool = Off | On deriving (Show)
newtype instance Cell Int = Cell Int deriving (Show)

-- These are the names of a primitive, a keyword of Core and a helper of the emitted module.
intAdd, dictionary, start :: Int
(intAdd, dictionary, start) = (1, 2, 3)

main :: IO ()
main = do
  print (fields (Field 'a' (Field On Empty)), count @Bool)
  print (sum (Stack [1, 2] >>= \x -> Stack [x, 10 * x]), coerce [intAdd, dictionary, start] :: [Cell Int])
  print [x | Box x <- take 1 [Box (-0.0 :: Double), fmap negate (Box 1)]]
