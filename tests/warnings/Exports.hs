{-# OPTIONS_GHC -Wno-unused-imports #-}
module Exports
  ( one
  , one -- warns duplicate-exports
  , Colour (..)
  , Colour (Red) -- warns duplicate-exports
  , Shape (Round, Round) -- warns duplicate-exports
  , Shape (..) -- warns duplicate-exports
  , Size (..)
  , Size (..) -- warns duplicate-exports
  , Alias (..) -- warns dodgy-exports
  , Empty (..) -- warns dodgy-exports
  , Marker (..) -- warns dodgy-exports
  , module Data.Char
  , module Data.Char -- warns duplicate-exports
  , ord -- warns duplicate-exports
  , module Data.List
  , module Data.Maybe -- warns dodgy-exports
  ) where

import Data.Char
import qualified Data.List
import Data.Maybe ()
import Data.Either hiding (absent) -- warns dodgy-imports
import Data.IORef (IORef (..)) -- warns dodgy-imports
import Data.Ratio (Rational (..)) -- warns dodgy-imports

one :: Int
one = 1

data Colour = Red
data Shape = Round
data Size = Large
type Alias = Colour
data Empty
class Marker a
