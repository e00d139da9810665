-- | 'Enum' and 'Bounded', and what their instances are made of.
module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen, toEnumError, fromEnumError, succError, predError
  ) where

import Skolem.Kernel
