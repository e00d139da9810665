{-# LANGUAGE TypeFamilies #-}
module Tariff where

import Data.Coerce

type family Price a
data Tariff a = Tariff a (Price a)
newtype Zone = Zone Int

zoned :: [Tariff Int] -> [Tariff Zone]
zoned = coerce
