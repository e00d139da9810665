main :: IO ()
main = do
  line <- getLine
    count <- readLn
  print count

other = do
  total = 1
  print total

last =
1
