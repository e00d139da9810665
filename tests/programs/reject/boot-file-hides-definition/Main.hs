import Data.Coerce
import {-# SOURCE #-} Bag

deriving instance Show (Bag a)

-- `Bag` might be a newtype that does not hold its parameter at all.
unpack :: Coercible (Bag a) (Bag b) => Bag a -> Bag b -> a -> b
unpack _ _ = coerce

main = pure ()
