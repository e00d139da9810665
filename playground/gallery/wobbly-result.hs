-- This one is refused. The `case` is an argument, so its result type is
-- inferred, hence wobbly, and is not refined. Write `(case ...) :: a`.
{-# LANGUAGE GADTs #-}

data Kind a where
  Flag :: Kind Bool

defaults :: forall a. Kind a -> Int -> [a]
defaults kind n = replicate n (case kind of Flag -> False)

main = print (defaults Flag 2)
