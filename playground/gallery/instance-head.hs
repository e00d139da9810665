-- The `a` of the instance's head scopes over its methods.
-- Hugs lacked this, and reads `a` below as a new variable.

newtype Ring a = Ring [a]

instance Show a => Show (Ring a) where
  show (Ring items) = concatMap arrow (items ++ first) ++ "..."
    where
      first :: [a]
      first = take 1 items
      arrow item = show item ++ " -> "

main = print (Ring [1, 2, 3])
