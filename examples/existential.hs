{-# LANGUAGE GADTs, TypeAbstractions #-}

-- Naming a hidden type. A `Counter` hides the type of its state. A pattern can give that type a
-- name with `@`, and the name can then be used like any other type.

data Counter where
  Counter :: forall state. (Show state, Bounded state) => state -> (state -> state) -> Counter

describe :: Counter -> String
describe (Counter @state start next) = unwords (map show firstThree) ++ ", at most " ++ show (maxBound @state)
  where
    firstThree :: [state]
    firstThree = take 3 (iterate next start)

main :: IO ()
main = mapM_ (putStrLn . describe) [Counter False not, Counter LT succ, Counter (1 :: Int) (* 10)]

-- Try `peek (Counter start _) = start`: the hidden type would escape into the type of `peek`.
