{-# LANGUAGE Haskell2010 #-}
module Off where

pairWith :: forall a. a -> (a, Int)
pairWith = (, 1_000)

isZero :: Int -> Bool
isZero = \case { 0 -> True; _ -> False }

strict :: Int -> String
strict !n = show @Int n
