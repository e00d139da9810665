{-# LANGUAGE TypeFamilies #-}
module Narrow where

import Base

type instance Size () = Int
