{-# LANGUAGE NoImplicitPrelude #-}

-- | What elaborated programs call beyond the other public modules. Core files name these, so their
-- names and types do not change.
module Skolem.Support
  ( runMain,
    Ratio ((:%)),
    Typeable (typeRepOfClass),
    Ix (unsafeIndex),
    eqString,

    -- * The types of primitives
    ST, RealWorld, Ref, Vector, MutableVector,

    -- * Types that standard exports mention
    Number,

    -- * Failures. Each takes the whole message
    patternMatchFail, recordSelectorError, recordConstructionError, recordUpdateError, noMethodError,

    -- * Derived instances
    derivedCompareTags, derivedLessTag,
    derivedTagError, derivedEnumFrom, derivedEnumFromThen,
    derivedRange, derivedIndex, derivedInRange, derivedIndexDimension,
    derivedShow, derivedRead, derivedReadAt, derivedReadText, derivedReadField,
  )
where

import Skolem.Kernel
