-- | The tactics of "Data.Map.Merge.Lazy", which here evaluate each value that they make.
module Data.Map.Merge.Strict
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMatched, runWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, dropMissing, preserveMissing
  , preserveMissing', mapMissing, mapMaybeMissing, filterMissing, traverseMissing, traverseMaybeMissing, filterAMissing
  , mapWhenMissing, mapWhenMatched
  ) where

import Data.Map.Merge.Lazy (dropMissing, filterAMissing, filterMissing, merge, mergeA, preserveMissing)
import qualified Data.Map.Strict as Map
import Skolem.Merge

-- Maps, and evaluates the result.
strictly :: (a -> b) -> Maybe a -> Maybe b
strictly f found = found >>= \x -> Just $! f x

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = WhenMatched (\key x y -> pure $! Just $! f key x y)

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = WhenMatched (\key x y -> pure $! strictly id (f key x y))

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = WhenMatched (\key x y -> (Just $!) <$> f key x y)

zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched f = WhenMatched (\key x y -> strictly id <$> f key x y)

preserveMissing' :: Applicative f => WhenMissing f k x x
preserveMissing' = mapMissing (\_ x -> x)

mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = WhenMissing (\part -> pure $! Map.mapWithKey f part) (\key x -> pure $! Just $! f key x)

mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f = WhenMissing (\part -> pure $! Map.mapMaybeWithKey f part) (\key x -> pure $! strictly id (f key x))

traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\key x -> (Just $!) <$> f key x)

traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing f = keyByKey (\key x -> strictly id <$> f key x)

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f k x a -> WhenMissing f k x b
mapWhenMissing f (WhenMissing part one) = WhenMissing (fmap (Map.map f) . part) (\key -> fmap (strictly f) . one key)

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f k x y a -> WhenMatched f k x y b
mapWhenMatched f (WhenMatched both) = WhenMatched (\key x y -> strictly f <$> both key x y)
