{-# LANGUAGE DataKinds, GADTs, NoStarIsType #-}

-- Numbers, symbols and characters in types, and their values at run time.
import Data.Proxy
import Data.Type.Equality
import GHC.TypeLits

newtype Matrix (rows :: Nat) (columns :: Nat) = Matrix [[Int]]

filled :: forall r c. (KnownNat r, KnownNat c) => Int -> Matrix r c
filled = Matrix . copies (Proxy @r) . copies (Proxy @c)
  where
    copies :: KnownNat n => Proxy n -> a -> [a]
    copies = replicate . fromInteger . natVal

above :: Matrix a c -> Matrix b c -> Matrix (a + b) c
above (Matrix top) (Matrix bottom) = Matrix (top ++ bottom)

cells :: forall r c. KnownNat (r * c) => Matrix r c -> Integer
cells _ = natVal (Proxy @(r * c))

describe :: Integer -> String
describe n = case someNatVal n of
  Nothing -> "negative"
  Just (SomeNat size) -> case sameNat size (Proxy @3) of
    Just Refl -> "three"
    Nothing -> show (natVal size)

main :: IO ()
main = do
  let stacked@(Matrix rows) = filled @1 @2 7 `above` filled @2 0
  print (rows, cells stacked)
  print (map describe [-1, 3, 4])
  print (natVal (Proxy @(2 ^ 70)), symbolVal (Proxy @(AppendSymbol "ma" "trix\955")), charVal (Proxy @'\n'))
