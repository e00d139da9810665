module Tagged where

import Data.Coerce

newtype Tagged a = Tagged Int

retag :: Coercible (Tagged a) (Tagged b) => [a] -> [b]
retag = coerce
