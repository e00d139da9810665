{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingStrategies, GADTs, TypeFamilies, UndecidableInstances #-}

import Data.Typeable

class Container f where
  type Element f
  first :: f -> Element f
  convert :: Num b => f -> b

instance Container [a] where
  type Element [a] = a
  first = foldr const undefined
  convert = fromIntegral . length

newtype Stack a = Stack [a]
  deriving stock (Show)
  deriving newtype (Container, Functor, Applicative, Monad, Semigroup)

newtype Metres = Metres Double
  deriving newtype (Show, Num, Eq)
  deriving (Typeable)

class Describe a where
  type Code a
  type Code a = Int
  describe :: a -> String
  default describe :: Show a => a -> String
  describe x = "<" ++ show x ++ ">"

-- The context `Show a` comes from the default signature.
data Box a = Box a
  deriving stock (Show)
  deriving anyclass (Describe)

deriving anyclass instance Describe Bool

class Scale factor a where
  scale :: factor -> a -> a

instance Scale factor Int where
  scale _ = (* 2)

newtype Count = Count Int
  deriving newtype (Show, Scale factor)

data Term a where
  Number :: Int -> Term Int
  Pair :: Term a -> Term b -> Term (a, b)

deriving instance Show (Term a)
deriving instance Eq (Term a)

data family Unit a

newtype instance Unit Int = Unit Int
  deriving newtype (Num)

deriving stock instance Show (Unit Int)

main :: IO ()
main = do
  print (first (Stack "ab"), convert (Stack "ab") :: Double, (Stack [1, 2] >>= \x -> pure x <> pure (-x)))
  print (Metres 1.5 + 2, typeOf (Metres 0), scale () (Count 2), Unit 1 * 3)
  putStrLn (describe (Box 'a') ++ describe True ++ show (1 :: Code Bool))
  print (Pair (Number 1) (Number 2), Number 1 == Number 2)
