-- An argument is evaluated when it is first needed, and only once.
-- Follow it in the Steps tab, or enter `power 2 3` there.

square :: Int -> Int
square n = n * n

power :: Int -> Int -> Int
power _    0 = 1
power base n = base * power base (n - 1)

main :: IO ()
main = print (square (power 3 1 + 1))
