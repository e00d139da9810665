{-# LANGUAGE DataKinds, NoImplicitPrelude, TypeFamilies #-}

-- | What elaborated programs call beyond the other public modules. Core files name these, so their
-- names and types do not change.
module Skolem.Support
  ( runMain,
    Ratio ((:%)),
    Typeable (typeRepOfClass),
    Ix (unsafeIndex),
    eqString,
    Both,

    -- * The types of primitives
    ST, RealWorld, Ref, Vector, MutableVector,

    -- * Types that standard exports mention
    Number,

    -- * Implicit parameters
    IP (ip), CallStack, emptyCallStack, pushCallSite,

    -- * Literals at run time
    module Skolem.Literals,

    -- * Expanded notations
    module Skolem.Notation,

    -- * Unlifted types
    module Skolem.Unlifted, TagToEnum (..),

    -- * Failures. Each takes the whole message
    patternMatchFail, recordSelectorError, recordConstructionError, recordUpdateError, noMethodError, foreignCall,
    deferredError,

    -- * Derived instances
    derivedCompareTags, derivedLessTag,
    derivedTagError, derivedEnumFrom, derivedEnumFromThen,
    derivedRange, derivedIndex, derivedInRange, derivedIndexDimension,
    derivedShow, derivedRead, derivedReadAt, derivedReadText, derivedReadField,
  )
where

import Skolem.Deferred (deferredError)
import Skolem.Kernel
import Skolem.Literals hiding
  ( SChar (..), SNat (..), SSymbol (..), typeRepCompareChar, typeRepCompareNatural, typeRepCompareSymbol,
    typeRepFromChar, typeRepFromNatural, typeRepFromSymbol, typeRepToChar, typeRepToNatural, typeRepToSymbol,
  )
import Skolem.Literals (SChar, SNat, SSymbol)
import Skolem.Notation
import Skolem.Unlifted
import Skolem.Unlifted.Tags

-- | What the family @==@ of "Data.Type.Equality" reduces through.
type Both :: Bool -> Bool -> Bool
type family Both a b where
  Both 'False _ = 'False
  Both 'True b = b
  Both _ 'False = 'False
  Both a 'True = a
  Both a a = a
