-- `toggle` has no signature, so its argument's type is wobbly. The match
-- then refines nothing: it is unified, and `toggle` takes `Setting Bool`.
{-# LANGUAGE GADTs #-}

data Setting a where
  Switch :: Bool -> Setting Bool
  Volume :: Int -> Setting Int

toggle (Switch on) = not on

main = print (toggle (Switch False))
