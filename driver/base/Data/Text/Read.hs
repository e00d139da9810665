-- | Reading numbers from the start of text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Text (Text)
import qualified Skolem.Packed.Numbers as Packed

type Reader a = Text -> Either String (a, Text)

decimal, hexadecimal :: Integral a => Reader a
decimal = Packed.decimal
hexadecimal = Packed.hexadecimal

signed :: Num a => Reader a -> Reader a
signed = Packed.signed

rational :: Fractional a => Reader a
rational = Packed.rational

double :: Reader Double
double = Packed.double
