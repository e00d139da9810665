{-# LANGUAGE MagicHash #-}

-- | The types of "Data.Int", with the constructors that they have in GHC.
module GHC.Int
  ( Int (I#), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#),
  )
where

import Data.Int
import Skolem.Unlifted.Boxes
