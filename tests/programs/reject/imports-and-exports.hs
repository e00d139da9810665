{-# LANGUAGE PatternSynonyms #-}
module Lists (Shape (Dot, size, None), Lists.id, Prelude.id, module Data.List) where

import Data.Maybe (Just, Maybe (Left), fromMabye)

data Shape = Dot

pattern None = Nothing

size = ()

id = ()
