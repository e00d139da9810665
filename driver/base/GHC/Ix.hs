-- | 'Ix' with the methods that test no bounds.
module GHC.Ix (Ix (..), indexError) where

import Skolem.Kernel
