-- | Types that can be mapped over.
module Data.Functor (Functor (..), ($>), (<$>), (<&>), unzip, void) where

import Skolem.Kernel (void, ($>), (<&>))
import Prelude hiding (unzip)

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
