-- | The tactics of "Data.Map.Merge.Strict", for maps from Int.
module Data.IntMap.Merge.Strict
  ( SimpleWhenMissing, SimpleWhenMatched, WhenMissing, WhenMatched, merge, mergeA, zipWithMatched, zipWithMaybeMatched,
    zipWithAMatched, zipWithMaybeAMatched, dropMissing, preserveMissing, mapMissing, mapMaybeMissing, filterMissing,
    traverseMissing, traverseMaybeMissing, filterAMissing, mapWhenMissing, mapWhenMatched, runWhenMatched,
    runWhenMissing
  )
where

import Data.Coerce (coerce)
import Data.IntMap.Merge.Lazy
  ( merge, mergeA, dropMissing, preserveMissing, filterMissing, filterAMissing, runWhenMatched, runWhenMissing
  )
import qualified Data.Map.Merge.Strict as Map
import Skolem.IntKeys

zipWithMatched :: forall f x y z. Applicative f => (Key -> x -> y -> z) -> WhenMatched f x y z
zipWithMatched = coerce (Map.zipWithMatched @f @Key @x @y @z)

zipWithMaybeMatched :: forall f x y z. Applicative f => (Key -> x -> y -> Maybe z) -> WhenMatched f x y z
zipWithMaybeMatched = coerce (Map.zipWithMaybeMatched @f @Key @x @y @z)

zipWithAMatched :: forall f x y z. Applicative f => (Key -> x -> y -> f z) -> WhenMatched f x y z
zipWithAMatched = coerce (Map.zipWithAMatched @f @Key @x @y @z)

zipWithMaybeAMatched :: forall f x y z. Applicative f => (Key -> x -> y -> f (Maybe z)) -> WhenMatched f x y z
zipWithMaybeAMatched = coerce (Map.zipWithMaybeAMatched @f @Key @x @y @z)

mapMissing :: forall f x y. Applicative f => (Key -> x -> y) -> WhenMissing f x y
mapMissing = coerce (Map.mapMissing @f @Key @x @y)

mapMaybeMissing :: forall f x y. Applicative f => (Key -> x -> Maybe y) -> WhenMissing f x y
mapMaybeMissing = coerce (Map.mapMaybeMissing @f @Key @x @y)

traverseMissing :: forall f x y. Applicative f => (Key -> x -> f y) -> WhenMissing f x y
traverseMissing = coerce (Map.traverseMissing @f @Key @x @y)

traverseMaybeMissing :: forall f x y. Applicative f => (Key -> x -> f (Maybe y)) -> WhenMissing f x y
traverseMaybeMissing = coerce (Map.traverseMaybeMissing @f @Key @x @y)

mapWhenMissing :: forall f a b x. Functor f => (a -> b) -> WhenMissing f x a -> WhenMissing f x b
mapWhenMissing = coerce (Map.mapWhenMissing @f @a @b @Key @x)

mapWhenMatched :: forall f a b x y. Functor f => (a -> b) -> WhenMatched f x y a -> WhenMatched f x y b
mapWhenMatched = coerce (Map.mapWhenMatched @f @a @b @Key @x @y)
