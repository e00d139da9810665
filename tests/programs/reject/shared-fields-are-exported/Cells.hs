{-# LANGUAGE DuplicateRecordFields, TypeFamilies #-}

module Cells (Cell (..)) where

data family Cell a

data instance Cell Int = Counter {content :: Int}

data instance Cell Bool = Switch {content :: Bool}
