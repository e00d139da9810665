-- Each step of this evaluation shows other numbers, so its steps compress badly.
scramble :: Integer -> Integer -> Integer
scramble 0 seed = seed
scramble rounds seed = scramble (rounds + 1) $! (seed * 6364136223846793005 + rounds) `mod` 2305843009213693951

main :: IO ()
main = print (scramble 1 88172645463325252)
