{-# LANGUAGE TypeFamilies #-}
module Orphans where

import Base

instance Show Token where
  show _ = "token"
type instance Size Token = Int
