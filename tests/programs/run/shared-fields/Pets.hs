{-# LANGUAGE DuplicateRecordFields, PatternSynonyms, TypeFamilies #-}

module Pets (Cat (..), Dog (Dog, name, tricks), Cage (..), pattern Stray, found) where

data Cat = Cat {name :: String, lives :: Int} deriving (Show)

data Dog = Dog {name :: String, tricks :: [String]} | Puppy {name :: String} deriving (Show)

data family Cage a

data instance Cage Cat = Basket {size :: Int} deriving (Show)

newtype instance Cage Dog = Kennel {size :: Double} deriving (Show)

pattern Stray :: String -> (String, Bool)
pattern Stray {found} = (found, False)
