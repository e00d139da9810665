{-# LANGUAGE DataKinds, MagicHash, UnicodeSyntax #-}
-- Names and strings that mean something to TeX. `scripts/check-latex` sets every view of them.
import Data.Proxy (Proxy (..))

data T_1' a = K_# Int | a :\$ a | a :%&# (T_1' a) | Größe | Ω中

newtype N_ = N_ {un_N' :: Int}

class C_ a where
  (^^^), (~\~) :: a -> a -> a
  x ~\~ _ = x

instance C_ Int where x ^^^ y = x + y

data G_ a where G_' :: Int -> G_ Int

(%), (#), (&), (\\), (<<>>), (--|), (⊕), (⨝) :: Int -> Int -> Int
a % b = a + b
a # b = a - b
a & b = a * b
a \\ _ = a
_ <<>> b = b
a --| b = a ^^^ b
α ⊕ β = α ~\~ β
x₀ ⨝ δ² = x₀ ⊕ δ²

input :: String
input = "\\end{flushleft}\\end{document}\\input{skolem-injected} ^^5cinput skolem-injected %$&#_~ ?` !` 中 😀 \ESC\n\n]"

symbol :: Proxy "}\\input{skolem-injected}"
symbol = Proxy

f_x' :: ∀ a_1. G_ a_1 → T_1' a_1 → N_ → a_1
f_x' (G_' n') (l_ :\$ _) (N_ привет) = ((n' % l_) # привет) & (1 \\ 2)
f_x' (G_' _) Ω中 _ = 0 ⨝ length input
f_x' (G_' n) _ _ = n <<>> (n --| n)

main :: IO ()
main = do
  putStrLn input
  print (f_x' (G_' 1) (2 :\$ 3) (N_ 4), f_x' (G_' 1) Ω中 (N_ 0), ['\\', '{', '%', '\''])
