{-# LANGUAGE GADTs #-}
module Namesakes where

data Depth n where
  Flat :: Depth ()
  Deeper :: Depth n -> Depth [n]

parity :: Depth n -> Bool
parity (Deeper (Deeper (rest :: Depth inner))) = parity rest
parity (Deeper Flat) = False
parity Flat = True
