{-# LANGUAGE TypeAbstractions #-}

-- Four ways for a pattern to bind a type variable. `skolem types` says what each one stands for.

-- A pattern signature names part of the argument's type.
firstAndLast :: [a] -> [a]
firstAndLast (items :: [element]) = take 1 items ++ (take 1 (reverse items) :: [element])

-- The variable need not stand for a variable. Here `flag` is `Bool`.
allOff :: [Bool] -> Bool
allOff (flags :: [flag]) = all (== (minBound :: flag)) flags

-- A constructor pattern takes type arguments, just as the constructor does.
orLowest :: Bounded a => Maybe a -> a
orLowest (Nothing @missing) = minBound @missing
orLowest (Just x) = x

-- A function binds its own type argument.
everyValue :: forall a. (Enum a, Bounded a) => [a]
everyValue @t = [minBound @t .. maxBound @t]

main :: IO ()
main = do
  print (firstAndLast "pattern")
  print (allOff [False, False])
  print (orLowest Nothing :: Ordering)
  print (everyValue @Bool)
