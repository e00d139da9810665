module Hidden where

pattern Zero :: Int
identity ∷ a → a
unboxed = (# 1, 2 #)
quoted = [| 1 |]
knot = mdo { xs <- Just (1 : xs); pure xs }
#if 1
