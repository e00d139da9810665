-- accepted: hugs ghc4
-- prints: "1none"
main = print (describe (1, 2) ++ describe (2, 1))

describe :: (Int, Int) -> String
describe p = case p of
  (x :: a, y :: a) | x < y -> show x
  _ -> "none"
