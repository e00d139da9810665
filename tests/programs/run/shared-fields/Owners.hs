{-# LANGUAGE DuplicateRecordFields, NoFieldSelectors, OverloadedRecordDot #-}

module Owners (Owner (..), pet) where

data Owner pet = Owner {name :: String, pet :: pet} deriving (Show, Read)

-- The field leaves its name free.
pet :: Owner pet -> String
pet owner = owner.name ++ "'s pet"
