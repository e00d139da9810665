-- A `Sample` hides the type of its items. `@item` in the pattern names
-- that type, though the list may be empty and no argument has it.
{-# LANGUAGE TypeAbstractions #-}

data Sample = forall item. (Bounded item, Show item) => Sample [item]

describe :: Sample -> String
describe (Sample @item items) =
  show items ++ " within " ++ show (minBound @item, maxBound @item)

main :: IO ()
main = mapM_ (putStrLn . describe) [Sample [LT, EQ], Sample @Bool []]
