-- Arithmetic on both sides of the largest number that needs no box.
import Data.Bits

edges :: [Integer]
edges = [sign * (2 ^ power + offset) | sign <- [1, -1], power <- [0, 31, 62, 63, 64, 127], offset <- [-1, 0, 1]]

digest :: [Integer] -> Integer
digest = foldl (\total n -> (total * 1000003 + n) `mod` (2 ^ 89 - 1)) 0

results :: (Integral a, Bits a) => [a] -> [Integer]
results numbers =
  map
    (digest . map toInteger)
    [ [operation a b | a <- numbers, b <- numbers, b /= 0, b /= -1]
    | operation <- [(+), (-), (*), quot, rem, div, mod, (.&.), (.|.), xor, max, \a b -> if a == b then 1 else 0]
    ]
    ++ [digest [toInteger (f a) | a <- numbers] | f <- [(+ 1), subtract 1, negate, (`shiftL` 3), (`shiftR` 3), signum]]

name :: Int -> String
name 9223372036854775807 = "greatest"
name 4611686018427387904 = "first boxed"
name 4611686018427387903 = "last small"
name 0 = "zero"
name 1 = "one"
name 2 = "two"
name _ = "other"

main :: IO ()
main = do
  mapM_ print (results edges)
  mapM_ print (results (map fromInteger edges :: [Int]))
  putStrLn (unwords (map (name . fromInteger) (take 12 edges)))
  print [truncate (fromInteger n :: Double) - n | n <- take 18 edges]
