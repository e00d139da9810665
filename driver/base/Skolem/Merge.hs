-- | The tactics for merging two maps, with their constructors.
module Skolem.Merge where

import Control.Category (Category)
import qualified Control.Category as Category
import Control.Monad (ap)
import Data.Functor.Identity (Identity)
import Data.Map (Map, traverseMaybeWithKey)

-- | What becomes of keys that only one map has: of a whole part of it at once, and of one.
data WhenMissing f k x y = WhenMissing (Map k x -> f (Map k y)) (k -> x -> f (Maybe y))

-- | What becomes of a key that both have.
newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ one) = one

runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) = both

keyByKey :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
keyByKey one = WhenMissing (traverseMaybeWithKey one) one

-- | A key that the first step drops stays dropped.
andThen :: Monad f => f (Maybe a) -> (a -> f (Maybe b)) -> f (Maybe b)
andThen step next = step >>= maybe (pure Nothing) next

instance (Applicative f, Monad f) => Functor (WhenMissing f k x) where
  fmap f (WhenMissing part one) = WhenMissing (fmap (fmap f) . part) (\key -> fmap (fmap f) . one key)

instance (Applicative f, Monad f) => Applicative (WhenMissing f k x) where
  pure y = keyByKey (\_ _ -> pure (Just y))
  (<*>) = ap

instance (Applicative f, Monad f) => Monad (WhenMissing f k x) where
  tactic >>= next = keyByKey (\key x -> runWhenMissing tactic key x `andThen` \y -> runWhenMissing (next y) key x)

instance (Applicative f, Monad f) => Category (WhenMissing f k) where
  id = WhenMissing pure (\_ x -> pure (Just x))
  second . first = keyByKey (\key x -> runWhenMissing first key x `andThen` runWhenMissing second key)

instance Functor f => Functor (WhenMatched f k x y) where
  fmap f (WhenMatched both) = WhenMatched (\key x y -> fmap (fmap f) (both key x y))

instance (Monad f, Applicative f) => Applicative (WhenMatched f k x y) where
  pure z = WhenMatched (\_ _ _ -> pure (Just z))
  (<*>) = ap

instance (Monad f, Applicative f) => Monad (WhenMatched f k x y) where
  WhenMatched both >>= next = WhenMatched (\key x y -> both key x y `andThen` \z -> runWhenMatched (next z) key x y)

instance (Monad f, Applicative f) => Category (WhenMatched f k x) where
  id = WhenMatched (\_ _ y -> pure (Just y))
  WhenMatched second . WhenMatched first = WhenMatched (\key x y -> first key x y `andThen` second key x)
