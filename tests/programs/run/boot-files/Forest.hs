{-# LANGUAGE DataKinds #-}
module Forest where

import {-# SOURCE #-} Tree

newtype Forest a = Forest [Tree a] deriving Show

-- Its kind mentions a type of a later module.
newtype Tagged (season :: Season) = Tagged Int

sizes :: Forest a -> Int
sizes (Forest trees) = sum (map size trees)

labels :: Forest a -> [a]
labels (Forest trees) = map label trees

instance Weighed (Forest a) where
  weigh (Forest trees) = sum (map weigh trees)

describeAll :: Described a => [a] -> String
describeAll = concatMap describe

paintAll :: Forest a -> [Colour]
paintAll (Forest trees) = [if size tree > 2 then Brown else Green | tree <- trees]

-- `Season` has no constructors here, yet it is not empty.
data Weather = Calm | Stormy !Season

isCalm :: Weather -> Bool
isCalm Calm = True

stuck :: Season -> a
stuck season = case season of {}
