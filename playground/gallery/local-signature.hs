-- `larger` uses `pivot`, so it is not polymorphic, and Haskell 98 has
-- no way to write its type. The pattern's signature gives `e` a scope.

split (pivot :: e) items = (filter (not . larger) items, filter larger items)
  where
    larger :: e -> Bool
    larger item = item > pivot

main = print (split 'm' "playground")
