-- The second proposal has no signatures in patterns. It keeps one on
-- the left of a binding, whose `forall` scopes over the right.

rotate :: forall a. [a] -> [a] =
  \items -> drop 1 items ++ (take 1 items :: [a])

main = print (rotate "abc", rotate [True, False])
