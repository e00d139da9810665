-- | The instances that the packed types derive via 'Common'.
module Skolem.Packed.Instances (Common (..)) where

import Data.Semigroup (Semigroup (..))
import Data.String (IsString (..))
import Skolem.Packed.Class
import qualified Skolem.Packed.Cut as Packed
import qualified Skolem.Packed.Elements as Packed
import Text.Printf (PrintfArg (..), formatString)

newtype Common s = Common s

characters :: Packed s => Common s -> String
characters (Common s) = Packed.unpack s

instance Packed s => Eq (Common s) where
  Common left == Common right = Packed.equal left right

instance Packed s => Ord (Common s) where
  compare (Common left) (Common right) = Packed.order left right

instance Packed s => Show (Common s) where
  showsPrec precedence s = showsPrec precedence (characters s)

instance Packed s => Read (Common s) where
  readsPrec precedence input = [(fromString text, rest) | (text, rest) <- readsPrec precedence input]

instance Packed s => IsString (Common s) where
  fromString text = Common (Packed.pack text)

instance Packed s => Semigroup (Common s) where
  Common left <> Common right = Common (Packed.append left right)
  sconcat parts = mconcat (foldr (:) [] parts)
  stimes count (Common s)
    | count < 0 = misuse @s NegativeTimes
    | otherwise = Common (Packed.times (fromInteger (min (toInteger count) (toInteger (maxBound :: Int))) :: Int) s)

instance Packed s => Monoid (Common s) where
  mempty = Common empty
  mconcat parts = Common (Packed.concat [s | Common s <- parts])

instance Packed s => PrintfArg (Common s) where
  formatArg s = formatString (characters s)
