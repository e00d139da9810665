{-# LANGUAGE GADTs, TypeAbstractions #-}
module Arguments where

data Labelled where
  Labelled :: String -> value -> Labelled

repeated :: Applicative f => a -> f [a]
repeated x = pure [x, x]

inferred x = show (x + 1)

wrongVariable = repeated @Char 'a'

noSignature = inferred @Int 1

tooMany = not @Bool True

onePerField (Labelled @label @value text _) = text

boundTwice (Labelled @a _ _) (Labelled @a _ _) = ()
