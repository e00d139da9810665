-- accepted: sml ghc9.10
-- prints: "yx"
class Swap t where
  swap :: t a -> t a

instance Swap [] where
  swap (xs :: [e]) = reversed
    where
      reversed :: [e]
      reversed = reverse xs

main = print (swap "xy")
