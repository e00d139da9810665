-- A written `forall` brings `k` and `v` into scope in the body.
-- Delete it, and the error tells the two `k`s apart.

lookupAll :: forall k v. Eq k => [(k, v)] -> [k] -> [[v]]
lookupAll table = map matches
  where
    matches :: k -> [v]
    matches key = [value | (other, value) <- table, other == key]

main = print (lookupAll [(1, 'a'), (2, 'b'), (1, 'c')] [1, 3])
