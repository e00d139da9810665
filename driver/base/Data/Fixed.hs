{-# LANGUAGE DataKinds, DerivingStrategies #-}

-- | Numbers with a fixed count of decimals, and division with remainder for all real numbers.
module Data.Fixed
  ( Fixed (..), HasResolution (..), showFixed, div', mod', divMod'
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Proxy (Proxy (..))
import GHC.TypeLits (KnownNat, natVal)
import Skolem.Kernel (Lexeme (..), Number (..), Read (..), numberToRational, pfail, readListPrecDefault, readSignedNumber, (%))

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = let quotient = div' x y in (quotient, x - fromIntegral quotient * y)

-- | A count of the smallest steps.
newtype Fixed (a :: k) = MkFixed Integer
  deriving newtype (Eq, Ord, Enum)

-- | How many steps make 1.
class HasResolution (a :: k) where
  resolution :: p a -> Integer

instance KnownNat n => HasResolution n where
  resolution _ = natVal (Proxy @n)

-- | Gives the function the resolution of its result.
scaled :: forall a. HasResolution a => (Integer -> Integer) -> Fixed a
scaled steps = MkFixed (steps (resolution (Proxy @a)))

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  MkFixed x * MkFixed y = scaled (\one -> x * y `div` one)
  negate (MkFixed x) = MkFixed (negate x)
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = scaled (n *)

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed steps) = steps % resolution x

instance HasResolution a => Fractional (Fixed a) where
  MkFixed x / MkFixed y = scaled (\one -> x * one `div` y)
  fromRational x = scaled (\one -> floor (x * fromInteger one))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x@(MkFixed steps) = let (whole, part) = steps `quotRem` resolution x in (fromInteger whole, MkFixed part)

-- | The flag drops the zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trimmed x@(MkFixed steps) = ['-' | steps < 0] ++ show whole ++ ['.' | not (null decimals)] ++ decimals
  where
    one = resolution x
    (whole, part) = abs steps `divMod` one
    places = max 1 (length (takeWhile (< one) (iterate (* 10) 1)))
    -- Rounded up, so that reading, which rounds down, gives the number back.
    digits = drop 1 (show (10 ^ places + ceiling (part * 10 ^ places % one) :: Integer))
    decimals = if trimmed then dropWhileEnd (== '0') digits else digits

instance HasResolution a => Show (Fixed a) where
  showsPrec context x = showParen (context > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readPrec = readSignedNumber $ \lexeme -> case lexeme of
    Number (MkDecimal _ _ (Just _)) -> pfail
    Number number -> return (fromRational (numberToRational number))
    _ -> pfail
  readListPrec = readListPrecDefault

data E0
data E1
data E2
data E3
data E6
data E9
data E12

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 1000000
instance HasResolution E9 where resolution _ = 1000000000
instance HasResolution E12 where resolution _ = 1000000000000

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12
