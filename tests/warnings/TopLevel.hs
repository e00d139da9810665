{-# LANGUAGE DeriveAnyClass, PatternSynonyms, RecordWildCards, TypeFamilies #-}
module TopLevel (kept, Public (Shown), Sealed, Open (..)) where

import GHC.Generics (Generic)

kept :: Partly -> Spread -> Updated -> Int
kept Matched Spread {..} updated = reached + taken + seq updated {changed = 1} called

reached, lonely, looping, feeding, _excused, excusedHelper, inMethod, inRule :: Int
reached = 1
lonely = feeding -- warns unused-top-binds
looping = looping -- warns unused-top-binds
feeding = 2 -- warns unused-top-binds
_excused = excusedHelper
excusedHelper = 3
inMethod = 4
inRule = 5

{-# RULES "reach" forall x. kept x = const (const inRule) #-}
{-# NOINLINE kept #-}

left, right :: Char
(left, -- warns unused-top-binds
 right) = ('a', 'b') -- warns unused-top-binds

data Public = Shown
  | Hidden -- warns unused-top-binds
newtype Sealed
  = Sealed -- warns unused-top-binds
  {secret :: Int} -- warns unused-top-binds
data Open = Open {door :: Int}
data Partly = Matched
data Spread = Spread {taken :: Int,
  untaken :: Int}
data Updated
  = Updated -- warns unused-top-binds
  {changed :: Int}
data Never -- warns unused-top-binds
  = Never -- warns unused-top-binds
data Recursive
  = Recursive Recursive -- warns unused-top-binds
type Alias = Int -- warns unused-top-binds
type InSignature = Int

signed :: InSignature
signed = 0 -- warns unused-top-binds

class Unasked a where -- warns unused-top-binds
  unasked :: a -- warns unused-top-binds
class Asked a where
  called :: a
  uncalled :: a -- warns unused-top-binds
instance Asked Int where
  called = inMethod
  uncalled = 0

type family Family a -- warns unused-top-binds
type family Instantiated a
type instance Instantiated Int = Int

pattern Zero :: Int
pattern Zero = 0 -- warns unused-top-binds

data Compared
  = Low
  | High
  deriving (Eq, Ord, Enum)
data Ranked -- warns unused-top-binds
  = Third -- warns unused-top-binds
  | Second -- warns unused-top-binds
  | First -- warns unused-top-binds
  deriving (Eq, Ord, Enum)
data Bounds
  = Least
  | Middle -- warns unused-top-binds
  | Most
  deriving (Bounded)
data Mixed
  = Bare -- warns unused-top-binds
  | Laden
  {load :: Int} -- warns unused-top-binds
  deriving (Eq)
data Sorted
  = Plain
  | Heavy Int
  deriving (Eq, Ord)
data Printed
  = Printed
  {printed :: Int}
  deriving (Show)
data Parsed
  = Parsed
  {parsed :: Int}
  deriving (Read)
data Reflected
  = Reflected
  {reflected :: Int}
  deriving (Generic)
data Mapped a
  = Mapped
  {mapped :: a} -- warns unused-top-binds
  deriving (Functor)
newtype Coerced
  = Coerced Int
  deriving (Eq)
class Marker a
data Marked -- warns unused-top-binds
  = Marked -- warns unused-top-binds
  deriving (Marker)
data Apart
  = Apart
  {apart :: Int}
deriving instance Show Apart
