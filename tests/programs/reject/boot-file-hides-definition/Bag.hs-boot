module Bag where

import Data.Kind

data Bag (a :: Type)
