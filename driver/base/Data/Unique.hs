-- | Values that differ from all made before them.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import Skolem.Kernel (performIO)

newtype Unique = Unique Int
  deriving (Eq, Ord)

latest :: IORef Int
latest = performIO (newIORef 0)

newUnique :: IO Unique
newUnique = modifyIORef' latest (+ 1) >> fmap Unique (readIORef latest)

hashUnique :: Unique -> Int
hashUnique (Unique number) = number
