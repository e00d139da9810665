-- | Mutable state whose effects happen in the order in which they are written.
module Control.Monad.ST.Strict (module Control.Monad.ST) where

import Control.Monad.ST
