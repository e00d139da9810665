{-# LANGUAGE UnboxedTuples #-}

-- | The operations of 'Integer', without their classes.
module GHC.Integer (module GHC.Integer, Integer) where

import Data.Bits

plusInteger, minusInteger, timesInteger, quotInteger, remInteger, divInteger, modInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem
divInteger = div
modInteger = mod

quotRemInteger, divModInteger :: Integer -> Integer -> (# Integer, Integer #)
quotRemInteger x y = case quotRem x y of (quotient, remainder) -> (# quotient, remainder #)
divModInteger x y = case divMod x y of (quotient, remainder) -> (# quotient, remainder #)

negateInteger, absInteger, signumInteger, complementInteger :: Integer -> Integer
negateInteger = negate
absInteger = abs
signumInteger = signum
complementInteger = complement

andInteger, orInteger, xorInteger :: Integer -> Integer -> Integer
andInteger = (.&.)
orInteger = (.|.)
xorInteger = xor

eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger :: Integer -> Integer -> Bool
eqInteger = (==)
neqInteger = (/=)
ltInteger = (<)
leInteger = (<=)
gtInteger = (>)
geInteger = (>=)

compareInteger :: Integer -> Integer -> Ordering
compareInteger = compare
