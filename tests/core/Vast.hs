import Data.Bits (shiftL)

-- A few reductions each, which would take hours.
power, shifted :: Integer
power = 3 ^ (2 ^ 40 :: Int)
shifted = shiftL 1 400000000

main :: IO ()
main = print shifted
