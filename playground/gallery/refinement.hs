-- The signature makes the types of the arguments rigid, so each match
-- may refine them. The Derivation tab marks what is rigid and wobbly.
{-# LANGUAGE GADTs #-}

data Shape a where
  Count :: Shape Int
  Many  :: Shape b -> Shape [b]

total :: Shape a -> a -> Int
total Count       n     = n
total (Many item) items = sum (map (total item) items)

main = print (total (Many (Many Count)) [[1, 2], [], [39]])
