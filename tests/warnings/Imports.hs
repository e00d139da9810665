module Imports (module Imports, module Data.Void, toUpper, Down (..)) where

import Control.Exception ()
import Control.Monad (when) -- warns unused-imports
import Control.Monad
import Data.Bits (Bits (..)) -- warns unused-imports
import Data.Char (toUpper,
  toLower) -- warns unused-imports
import Data.Coerce (coerce)
import Data.Complex (Complex (..))
import Data.Either (lefts, -- warns unused-imports
  rights,
  isLeft)
import Data.Foldable (Foldable (toList))
import Data.Function (id) -- warns unused-imports
import Data.Functor.Const (Const (Const)) -- warns unused-imports
import Data.Functor.Identity (Identity (Identity, -- warns unused-imports
  runIdentity))
import Data.IORef -- warns unused-imports
import Data.Kind (Type)
import Data.List (sort)
import qualified Data.List as List
import qualified Data.List as Unused -- warns unused-imports
import Data.Maybe (fromMaybe)
import Data.Maybe (fromMaybe, isJust) -- warns unused-imports
import Data.Monoid (Sum (Sum), Any (Any)) -- warns unused-imports
import Data.Ord (Down (..))
import Data.Ratio hiding (numerator) -- warns unused-imports
import Data.Semigroup (Min (Min), Max (getMax)) -- warns unused-imports
import Data.String (IsString (fromString))
import Data.Void
import Prelude hiding (lookup)

type Name :: Type
data Name = Name

instance IsString Name where
  fromString _ = Name

uses :: Complex Double -> Max Int -> IO ()
uses _ _ = when (isJust (fromMaybe Nothing Nothing) && isLeft (Left ())) (print (sort (List.nub (toList (id (Identity 'x'))))))

unwrapped :: Sum Int -> Const Int () -> Any -> Min Int -> Int
unwrapped total _ _ _ = coerce total
