{-# LANGUAGE MagicHash #-}

-- | GHC's extensions to the library: unlifted types, their kinds and their operations.
module GHC.Exts (module GHC.Exts, module Exported) where

import Data.List (groupBy, sortOn)
import Data.Ord as Exported (Down (..))
import Data.String as Exported (IsString (..))
import GHC.IsList as Exported
import GHC.Prim as Exported
import GHC.Stack as Exported (currentCallStack)
import GHC.Types as Exported hiding (IO (..), Type)
import Skolem.Hints as Exported
import Skolem.Literals as Exported (WithDict (..))
import Skolem.Unlifted.State as Exported (runRW#, sameMutVar#)
import Skolem.Unlifted.Tags as Exported (DataToTag (..))
import Unsafe.Coerce as Exported (unsafeCoerce#)

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key items = sortOn key items

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key items = groupBy (\x y -> key x == key y) (sortWith key items)

-- | The one value that all the items have.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : others) = if all (== x) others then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"

maxTupleSize :: Int
maxTupleSize = 64

considerAccessible :: Bool
considerAccessible = True
