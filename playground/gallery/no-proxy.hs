-- `Unit` has no field at all, so no pattern signature could name its
-- type. Before type arguments in patterns it needed a `Proxy` field.
{-# LANGUAGE AllowAmbiguousTypes, GADTs, TypeAbstractions #-}

class Length u where
  metres :: Double

data Foot
data Mile
instance Length Foot where metres = 0.3048
instance Length Mile where metres = 1609.344

data Unit where
  Unit :: forall u. Length u => Unit

convert :: Unit -> Unit -> Double -> Double
convert (Unit @from) (Unit @to) x = x * metres @from / metres @to

main :: IO ()
main = print (round (convert (Unit @Mile) (Unit @Foot) 2) :: Int)
