module Example
  ( {-# DEPRECATED "use a list" #-} Pair (..)
  , {-# DEPRECATED "use a list" #-} Pair
  , {-# WARNING "partial" #-} first
  ) where

data Pair = Pair {first, second :: Int}
