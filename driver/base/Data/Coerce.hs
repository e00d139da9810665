-- | Free conversions between types that have one representation.
module Data.Coerce (coerce, Coercible) where

import Skolem.Builtin (Coercible, coerce)
