{-# LANGUAGE GADTs #-}
module Constructors where

data Record = Record {field :: Int} Bool
data Chain = Int :+ Int :+ Int
data Open where Open :: {inside :: Int}
data Packed = Packed (Maybe {-# UNPACK #-} Int)
data Named Int = Named
