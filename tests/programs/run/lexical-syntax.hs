{-# LANGUAGE NegativeLiterals, UnicodeSyntax #-}
import qualified Data.List as L.M

(-->), (⊕), (!) ∷ Int → Int → Int
a --> b = a - b ---- a comment, unlike the operator
a ⊕ b = a * b {- nested {- comments -} end twice -}
a ! b = a + b

strict ∷ ∀ a. a → (Int, Int) → Int
strict !_ whole@(~first, _) = first ! snd whole

main ∷ IO ()
main = do
  print [0x1F, 0O17, 0b101, 1_000_000, 0x_ff, 123456789012345678901234567890 ∷ Integer]
  print [1e3, 1.5E-2, 1_0.2_5e+1, 0x1.8p1, 0xFp-2, -0.0 ∷ Double]
  print (abs -3, 5-3, 5 - 3, [1..3])
  print (map fromEnum "\SOH\SO\&H\1114111\x41\o17\^A\^\\DEL\a\v\
                      \z")
  print ['\'', '"', '\\', 'λ', '\n']
  let x₁ = 6 --> 2; δ' = x₁ ⊕ 2
  print (δ', strict () (1, 2), L.M.sort "ba" L.M.++ "c", (Just . negate) 1)
