{-# LANGUAGE LexicalNegation, NumDecimals, ExtendedDefaultRules #-}
import Text.Printf

sign -1 = "minus one"
sign _ = "other"

main = do
  let x = 7
  print (abs -x, -x `mod` 3, (- 1) x, x - 1, x-1, sign -1, map (- 2) [x], minBound == (-9223372036854775808 :: Int))
  print (1e3 :: Int, 2.50e1 `div` 2, 1.5, 1.0)
  print (reverse [], mempty, length mempty, toEnum 0)
  printf "%d %s\n" 3 (show (pure 1 <> mempty :: [Integer]))
