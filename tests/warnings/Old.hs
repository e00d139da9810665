module Old (older, risky, fine, Relic (..), {-# DEPRECATED "import it from Data.Char" #-} ord, Aged (..)) where

import Data.Char (ord)

{-# DEPRECATED older, Relic "use `fine`" #-}
{-# WARNING in "x-risky" risky ["it may", "fail"] #-}
older, risky, fine :: Int
older = 1
risky = older
fine = 3

data Relic = Shard

class Aged a where
  age :: a
{-# DEPRECATED age "it is not kept" #-}
