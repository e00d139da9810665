-- | 'Eq' and 'Ord', and their methods at the basic types.
module GHC.Classes (module GHC.Classes, Eq (..), Ord (..), IP (..), (&&), (||), not) where

import Skolem.Kernel (IP (..))

eqInt, neInt, ltInt, leInt, gtInt, geInt :: Int -> Int -> Bool
eqInt = (==)
neInt = (/=)
ltInt = (<)
leInt = (<=)
gtInt = (>)
geInt = (>=)

compareInt :: Int -> Int -> Ordering
compareInt = compare

eqWord, neWord, ltWord, leWord, gtWord, geWord :: Word -> Word -> Bool
eqWord = (==)
neWord = (/=)
ltWord = (<)
leWord = (<=)
gtWord = (>)
geWord = (>=)

compareWord :: Word -> Word -> Ordering
compareWord = compare

eqChar, neChar :: Char -> Char -> Bool
eqChar = (==)
neChar = (/=)

eqDouble :: Double -> Double -> Bool
eqDouble = (==)

eqFloat :: Float -> Float -> Bool
eqFloat = (==)
