{-# LANGUAGE TypeFamilies #-}
module Wide where

import Base

type instance Size () = Integer
