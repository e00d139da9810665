{-# LANGUAGE GADTs #-}

-- Two sorts of equality. Matching a GADT usually needs a signature, because the branch learns
-- something about a type from outside, and then its result has no single best type. An equality
-- that only defines a hidden type acts like a `let`: it teaches nothing about the outside, so
-- inference goes on as usual.

data Same a where
  Same :: forall a b. a ~ b => b -> Same a

data Known a where
  KnownBool :: Known Bool

-- No signature is needed. The match brings `a ~ b`, which says only what the new `b` stands for.
isSame (Same _) = True

unwrap (Same x) = x

-- This match brings `a ~ Bool`. The result could be `Bool` or `a`, so the signature must choose.
asBool :: Known a -> Bool
asBool KnownBool = True

asItself :: Known a -> a
asItself KnownBool = True

main :: IO ()
main = do
  print (isSame (Same 'x'), unwrap (Same 'x'))
  print (asBool KnownBool, asItself KnownBool)

-- Try deleting the signature of `asBool`.
