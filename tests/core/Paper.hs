{-# LANGUAGE DataKinds, DerivingStrategies, PatternSynonyms, TypeFamilies #-}
import Data.Coerce (coerce)
import Data.Kind (Type)
import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:) (..))
import Data.Typeable (Typeable, typeRep)

data Expr a where
  Lit :: Int -> Expr Int
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Pair :: Expr a -> Expr b -> Expr (a, b)
  Same :: Eq a => Expr a -> Expr a -> Expr Bool

eval :: Expr a -> a
eval (Lit n) = n * 2 + 1
eval (If c t e) = if eval c then eval t else eval e
eval (Pair l r) = (eval l, eval r)
eval (Same l r) = eval l == eval r

class Show a => Shape a where
  area :: a -> Double
  label :: a -> String
  label x = "a " ++ show x

data Square = Square {side :: Double}

instance Show Square where show _ = "square"

instance Shape Square where area s = side s * side s

instance Shape a => Shape [a] where area = sum . map area

newtype Age = Age Int deriving newtype (Eq)

ages :: [Int] -> [Age]
ages = coerce

data Nat = Z | S Nat

type family Plus a b where
  Plus Z b = b
  Plus (S a) b = S (Plus a b)

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

append :: Vec n a -> Vec m a -> Vec (Plus n m) a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

data family Array e

newtype instance Array Bool = Bits Integer

noBits :: Array Bool
noBits = Bits 0

convert :: (a ~ b) => a -> b
convert x = x

underProxy :: Proxy (a :: Type) :~: Proxy b -> a -> b
underProxy Refl x = x

nameOfKind :: forall k (a :: k). Typeable k => Proxy a -> String
nameOfKind _ = show (typeRep (Proxy @k))

describe :: a :~: Int -> a -> String
describe Refl x = show x ++ show (typeRep (Proxy @(Bool -> Bool)))

largest :: forall t. (Bounded t, Show t) => Proxy t -> String
largest _ = show (maxBound @t)

both :: (Show a, Show b) => a -> b -> [String]
both x y = [show x, show y]

pattern Origin :: (Int, Int)
pattern Origin = (0, 0)

-- The name that the paper view would give to an instance.
dShowSquare :: Int -> Int
dShowSquare n
  | n < 0 = error "negative"
  | n > 9 = n - (n - 1)
  | otherwise = (n + 1) * n

main :: IO ()
main = do
  line <- getLine
  let twice f = f . f
  print (eval (Pair (Lit 1) (Lit 2)), convert 'x')
  mapM_ putStrLn (twice (label (Square 2) :) [line])
