{-# LANGUAGE TypeAbstractions #-}

-- Polymorphic arguments. With the `forall` inside the parentheses, the function chooses the types
-- at which its argument is used, and the caller must supply one that works for all of them.

both :: (forall a. [a] -> [a]) -> ([Int], String) -> ([Int], String)
both rearrange (numbers, text) = (rearrange numbers, rearrange text)

-- A list as its own fold. In Core, a `Church` value takes a type before its other arguments.
newtype Church a = Church (forall result. (a -> result -> result) -> result -> result)

fromList :: [a] -> Church a
fromList items = Church (\cons nil -> foldr cons nil items)

append :: Church a -> Church a -> Church a
append (Church front) (Church back) = Church (\cons nil -> front cons (back cons nil))

summary :: Church Int -> (Int, String)
summary (Church fold) = (fold @Int (+) 0, fold @String shows "")

main :: IO ()
main = do
  print (both reverse ([1, 2, 3], "abc"))
  print (both (\ @a items -> items ++ (items :: [a])) ([1], "ha"))
  print (summary (append (fromList [1, 2]) (fromList [3, 4])))

-- Try `both (map succ)`: `succ` does not work for every type.
