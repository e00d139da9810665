-- | The types of tuples, by name.
module GHC.Tuple (module GHC.Tuple, Solo (..), getSolo) where

import Data.Tuple (Solo (..), getSolo)

type Unit = ()
type Tuple0 = ()
type Tuple1 = Solo
type Tuple2 = (,)
type Tuple3 = (,,)
type Tuple4 = (,,,)
type Tuple5 = (,,,,)
type Tuple6 = (,,,,,)
type Tuple7 = (,,,,,,)
type Tuple8 = (,,,,,,,)
type Tuple9 = (,,,,,,,,)
type Tuple10 = (,,,,,,,,,)
type Tuple11 = (,,,,,,,,,,)
type Tuple12 = (,,,,,,,,,,,)
type Tuple13 = (,,,,,,,,,,,,)
type Tuple14 = (,,,,,,,,,,,,,)
type Tuple15 = (,,,,,,,,,,,,,,)
