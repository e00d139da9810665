{-# LANGUAGE DataKinds, MagicHash #-}

-- | The position of a constructor in its declaration, counted from 0. The compiler makes the instances.
module Skolem.Unlifted.Tags where

import Skolem.Builtin (Constraint, Levity, RuntimeRep (..), TYPE, Type)
import Skolem.Unlifted (Int#)

type DataToTag :: forall {levity :: Levity}. TYPE (BoxedRep levity) -> Constraint
class DataToTag a where
  dataToTag# :: a -> Int#

class TagToEnum (a :: Type) where
  tagToEnum# :: Int# -> a
