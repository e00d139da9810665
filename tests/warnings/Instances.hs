{-# LANGUAGE DataKinds, DeriveAnyClass, FunctionalDependencies, TypeFamilies, UndecidableInstances #-}
module Instances where

import GHC.TypeError (ErrorMessage (Text), Unsatisfiable)
import Control.Monad.State (MonadState (state))
import Data.Complex (Complex (..))
import GHC.IsList (IsList (..))

class Shape a where
  area, girth :: a -> Int
  sides :: a -> Int
  sides _ = 0
  _optional :: a

instance Shape Int where -- warns missing-methods
  area = id
instance Shape Char where -- warns missing-methods
  area _ = 0
  girth _ = 0
instance Shape () where { area _ = 0; girth _ = 0; _optional = () }
instance Unsatisfiable (Text "no") => Shape Bool

class Codec a where
  {-# MINIMAL both | encode, (decode | _never) #-}
  encode, decode, both, _never :: a -> a
  encode = both
  decode = both
  both = encode . decode

instance Codec Int where both = id
instance Codec Char where encode = id -- warns missing-methods
instance Codec Bool where { encode = id; decode = id }

class Keyed a where
  type Key a
  type Spare a
  type Spare a = Int
  data Table a
instance Keyed Int where -- warns missing-methods
  data Table Int = Table
instance Keyed Char where -- warns missing-methods
  type Key Char = Int

data Coin = Coin
  deriving (Shape) -- warns missing-methods
instance Eq Coin -- warns missing-methods
instance Show Coin where show _ = "coin"
instance Ord Coin where _ <= _ = True

type Action = IO
instance Show (a -> b) where show _ = "function" -- warns orphans
instance Show (Action Coin) where show _ = "action"
instance Eq (Action Int) where _ == _ = False -- warns orphans
instance MonadState Coin Maybe where state _ = Nothing -- warns orphans

data Job a = Job
instance Functor Job where fmap _ _ = Job
instance Applicative Job where
  pure = return -- warns noncanonical-monad-instances
  _ <*> _ = Job
  (*>) = (>>) -- warns noncanonical-monad-instances
instance Monad Job where
  return _ = Job -- warns noncanonical-monad-instances
  _ >>= _ = Job
  (>>) = (*>)
instance Semigroup Coin where
  (<>) = mappend -- warns noncanonical-monoid-instances
instance Monoid Coin where
  mempty = Coin
  mappend _ _ = Coin -- warns noncanonical-monoid-instances

instance IsList (a -> b) where -- warns orphans
  type Item (a -> b) = Int -- warns orphans
  fromList = undefined
  toList _ = []
deriving instance Ord a => Ord (Complex a) -- warns orphans
