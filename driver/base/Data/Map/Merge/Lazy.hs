-- | Merging two maps by tactics, which leave the values that they make unevaluated.
module Data.Map.Merge.Lazy
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, runWhenMatched, runWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, dropMissing, preserveMissing, mapMissing
  , mapMaybeMissing, filterMissing, traverseMissing, traverseMaybeMissing, filterAMissing, mapWhenMissing, mapWhenMatched
  , lmapWhenMissing, contramapFirstWhenMatched, contramapSecondWhenMatched
  ) where

import Control.Applicative (liftA3)
import Data.Functor.Identity (Identity (..))
import qualified Data.Map as Map
import Skolem.Merge
import Skolem.Tree (Map (..), Split (..), joinMaybe, splitAround)

merge ::
  Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond both first second = runIdentity (mergeA onlyFirst onlySecond both first second)

-- | The effects come in the order of the keys.
mergeA ::
  (Applicative f, Ord k) =>
  WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (WhenMissing firstPart firstKey) (WhenMissing secondPart _) (WhenMatched both) = go
  where
    go first Leaf = firstPart first
    go Leaf second = secondPart second
    go (Node _ left key x right) second = case splitAround key second of
      Split below found above ->
        liftA3 (`joinMaybe` key) (go left below) (maybe (firstKey key x) (both key x) found) (go right above)

-- * Keys that both maps have

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = WhenMatched (\key x y -> pure (Just (f key x y)))

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = WhenMatched (\key x y -> pure (f key x y))

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = WhenMatched (\key x y -> Just <$> f key x y)

zipWithMaybeAMatched :: (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched = WhenMatched

-- * Keys that one map has

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Leaf) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))

mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = WhenMissing (\part -> pure $! Map.mapWithKey f part) (\key x -> pure (Just (f key x)))

mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f = WhenMissing (\part -> pure $! Map.mapMaybeWithKey f part) (\key x -> pure $! f key x)

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing test = mapMaybeMissing (\key x -> if test key x then Just x else Nothing)

traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\key x -> Just <$> f key x)

traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing = keyByKey

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing test = keyByKey (\key x -> (\passes -> if passes then Just x else Nothing) <$> test key x)

-- * Changing a tactic

mapWhenMissing :: (Applicative f, Monad f) => (a -> b) -> WhenMissing f k x a -> WhenMissing f k x b
mapWhenMissing = fmap

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f k x y a -> WhenMatched f k x y b
mapWhenMatched = fmap

lmapWhenMissing :: (b -> a) -> WhenMissing f k a x -> WhenMissing f k b x
lmapWhenMissing f (WhenMissing part one) = WhenMissing (part . fmap f) (\key -> one key . f)

contramapFirstWhenMatched :: (b -> a) -> WhenMatched f k a y z -> WhenMatched f k b y z
contramapFirstWhenMatched f (WhenMatched both) = WhenMatched (\key -> both key . f)

contramapSecondWhenMatched :: (b -> a) -> WhenMatched f k x a z -> WhenMatched f k x b z
contramapSecondWhenMatched f (WhenMatched both) = WhenMatched (\key x -> both key x . f)
