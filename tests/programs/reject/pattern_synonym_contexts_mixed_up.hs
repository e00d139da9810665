{-# LANGUAGE GADTs, PatternSynonyms #-}
module Contexts where

data Shown where
  Shown :: Show a => a -> Shown

pattern ProvidedAsRequired :: Show a => a -> Shown
pattern ProvidedAsRequired x <- Shown x

pattern RequiredAsProvided :: () => (Eq a, Num a) => a
pattern RequiredAsProvided <- 0

pattern NothingProvidesIt :: () => Ord a => a -> Maybe a
pattern NothingProvidesIt x <- Just x
