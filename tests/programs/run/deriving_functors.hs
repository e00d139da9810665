{-# LANGUAGE DerivingStrategies, GADTs, TypeFamilies #-}

import Data.Foldable (toList)

data Rose f a = Rose a Int (f (Rose f a)) (Maybe (a, Bool, [a]))
  deriving (Functor, Foldable, Traversable)

data Continuation r a = Continuation ((a -> r) -> r) (forall b. b -> (b, a))
  deriving (Functor)

-- Deriving fixes the kind of the argument of g.
newtype Nested f g a = Nested (f (g a))
  deriving stock (Functor, Foldable)

data Phantom a = Phantom
  deriving (Show, Functor, Foldable, Traversable)

data Chain a = Chain [Chain a]
  deriving stock (Functor, Foldable, Traversable)

data Paired a = Paired (Int, a)
  deriving (Foldable)

data Hidden a where
  Hidden :: Show b => b -> (b -> a) -> Hidden a

deriving instance Functor Hidden

-- Only a field whose type is the parameter itself is folded.
data Indexed a where
  Exactly :: Int -> Indexed Int
  Ordered :: Ord a => a -> Indexed a

deriving instance Foldable Indexed

data family Store key value

data instance Store Bool value = Both value value
  deriving (Show, Functor, Foldable, Traversable)

main :: IO ()
main = do
  let rose = Rose 1 0 [Rose 2 0 [] Nothing] (Just (3, True, [4, 5]))
  print (toList (fmap (* 2) rose), foldl (flip (:)) [] rose, length rose, null rose)
  traverse (\x -> print x >> return (show x)) rose >>= putStrLn . concat
  case fmap succ (Continuation ($ 1) (\b -> (b, 2))) of Continuation run pair -> print (run show, pair 'b')
  print (sum (fmap succ (Nested [Just 1, Nothing, Just 2])), traverse Just Phantom, null Phantom)
  case fmap length (Hidden True show) of Hidden x f -> putStrLn (show x ++ show (f x))
  print (toList (Exactly 1), toList (Ordered 'a'), traverse (\x -> [x, x + 1]) (Both 1 3))
  print (length (undefined :: Chain Int), length (traverse Just (undefined :: Chain Int)), null (Paired undefined))
