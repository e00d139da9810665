-- | The tactics of "Data.Map.Merge.Lazy", for maps from Int.
module Data.IntMap.Merge.Lazy
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, zipWithMatched, zipWithMaybeMatched,
    zipWithAMatched, zipWithMaybeAMatched, dropMissing, preserveMissing, mapMissing, mapMaybeMissing, filterMissing,
    traverseMissing, traverseMaybeMissing, filterAMissing, mapWhenMissing, mapWhenMatched, lmapWhenMissing,
    contramapFirstWhenMatched, contramapSecondWhenMatched, runWhenMatched, runWhenMissing
  )
where

import Data.Coerce (coerce)
import qualified Data.Map.Merge.Lazy as Map
import Skolem.IntKeys

merge ::
  forall a c b. SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c -> IntMap a -> IntMap b -> IntMap c
merge = coerce (Map.merge @Key @a @c @b)

mergeA ::
  Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b -> f (IntMap c)
mergeA (WhenMissing onlyFirst) (WhenMissing onlySecond) (WhenMatched both) (IntMap first) (IntMap second) =
  IntMap <$> Map.mergeA onlyFirst onlySecond both first second

zipWithMatched :: forall f x y z. Applicative f => (Key -> x -> y -> z) -> WhenMatched f x y z
zipWithMatched = coerce (Map.zipWithMatched @f @Key @x @y @z)

zipWithMaybeMatched :: forall f x y z. Applicative f => (Key -> x -> y -> Maybe z) -> WhenMatched f x y z
zipWithMaybeMatched = coerce (Map.zipWithMaybeMatched @f @Key @x @y @z)

zipWithAMatched :: forall f x y z. Applicative f => (Key -> x -> y -> f z) -> WhenMatched f x y z
zipWithAMatched = coerce (Map.zipWithAMatched @f @Key @x @y @z)

zipWithMaybeAMatched :: forall x y f z. (Key -> x -> y -> f (Maybe z)) -> WhenMatched f x y z
zipWithMaybeAMatched = coerce (Map.zipWithMaybeAMatched @Key @x @y @f @z)

dropMissing :: forall f x y. Applicative f => WhenMissing f x y
dropMissing = coerce (Map.dropMissing @f @Key @x @y)

preserveMissing :: forall f x. Applicative f => WhenMissing f x x
preserveMissing = coerce (Map.preserveMissing @f @Key @x)

mapMissing :: forall f x y. Applicative f => (Key -> x -> y) -> WhenMissing f x y
mapMissing = coerce (Map.mapMissing @f @Key @x @y)

mapMaybeMissing :: forall f x y. Applicative f => (Key -> x -> Maybe y) -> WhenMissing f x y
mapMaybeMissing = coerce (Map.mapMaybeMissing @f @Key @x @y)

filterMissing :: forall f x. Applicative f => (Key -> x -> Bool) -> WhenMissing f x x
filterMissing = coerce (Map.filterMissing @f @Key @x)

traverseMissing :: forall f x y. Applicative f => (Key -> x -> f y) -> WhenMissing f x y
traverseMissing = coerce (Map.traverseMissing @f @Key @x @y)

traverseMaybeMissing :: forall f x y. Applicative f => (Key -> x -> f (Maybe y)) -> WhenMissing f x y
traverseMaybeMissing = coerce (Map.traverseMaybeMissing @f @Key @x @y)

filterAMissing :: forall f x. Applicative f => (Key -> x -> f Bool) -> WhenMissing f x x
filterAMissing = coerce (Map.filterAMissing @f @Key @x)

mapWhenMissing :: forall f a b x. (Applicative f, Monad f) => (a -> b) -> WhenMissing f x a -> WhenMissing f x b
mapWhenMissing = coerce (Map.mapWhenMissing @f @a @b @Key @x)

mapWhenMatched :: forall f a b x y. Functor f => (a -> b) -> WhenMatched f x y a -> WhenMatched f x y b
mapWhenMatched = coerce (Map.mapWhenMatched @f @a @b @Key @x @y)

lmapWhenMissing :: forall b a f x. (b -> a) -> WhenMissing f a x -> WhenMissing f b x
lmapWhenMissing = coerce (Map.lmapWhenMissing @b @a @f @Key @x)

contramapFirstWhenMatched :: forall b a f y z. (b -> a) -> WhenMatched f a y z -> WhenMatched f b y z
contramapFirstWhenMatched = coerce (Map.contramapFirstWhenMatched @b @a @f @Key @y @z)

contramapSecondWhenMatched :: forall b a f x z. (b -> a) -> WhenMatched f x a z -> WhenMatched f x b z
contramapSecondWhenMatched = coerce (Map.contramapSecondWhenMatched @b @a @f @Key @x @z)

runWhenMatched :: forall f x y z. WhenMatched f x y z -> Key -> x -> y -> f (Maybe z)
runWhenMatched = coerce (Map.runWhenMatched @f @Key @x @y @z)

runWhenMissing :: forall f x y. WhenMissing f x y -> Key -> x -> f (Maybe y)
runWhenMissing = coerce (Map.runWhenMissing @f @Key @x @y)
