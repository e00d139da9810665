{-# LANGUAGE NoImplicitPrelude, ExplicitNamespaces #-}

-- | What every module imports unless it says otherwise.
module Prelude
  ( -- * Basic types
    Bool (False, True), (&&), (||), not, otherwise,
    Maybe (Nothing, Just), maybe,
    Either (Left, Right), either,
    Ordering (LT, EQ, GT),
    Char, String,
    fst, snd, curry, uncurry,
    type (~),

    -- * Basic classes
    Eq (..), Ord (..), Enum (..), Bounded (..),
    Semigroup ((<>)), Monoid (..),

    -- * Numbers
    Int, Integer, Float, Double, Rational, Word,
    Num (..), Real (..), Integral (..), Fractional (..), RealFrac (..), RealFloat (..),
    Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh),
    subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac,

    -- * Functors and monads
    Functor (..), (<$>), Applicative (..), Monad (..), MonadFail (..),
    mapM_, sequence_, (=<<),

    -- * Folds and traversals
    Foldable (elem, foldMap, foldr, foldl, foldl', foldr1, foldl1, maximum, minimum, product, sum, null, length),
    Traversable (..),
    and, or, any, all, concat, concatMap, notElem,

    -- * Functions
    id, const, (.), flip, ($), until, asTypeOf, error, errorWithoutStackTrace, undefined, seq, ($!),

    -- * Lists
    map, (++), filter, head, last, tail, init, (!!), reverse,
    scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle,
    take, drop, takeWhile, dropWhile, span, break, splitAt, lookup,
    zip, zip3, zipWith, zipWith3, unzip, unzip3,
    lines, words, unlines, unwords,

    -- * Text
    ShowS, Show (..), shows, showChar, showString, showParen,
    ReadS, Read (readsPrec, readList), reads, readParen, read, lex,

    -- * Input and output
    IO, putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact,
    FilePath, readFile, writeFile, appendFile, readIO, readLn,
    IOError, ioError, userError,
  )
where

import Skolem.Kernel
