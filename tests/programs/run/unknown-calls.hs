-- Unknown calls with too few and too many arguments, wide frames and wide closures.
import Control.Exception
import Data.IORef

-- Hides a value from the optimiser.
opaque :: a -> IO a
opaque value = newIORef value >>= readIORef

nine :: Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int
nine a b c d e f g h i = foldl (\total digit -> 10 * total + digit) 0 [a, b, c, d, e, f, g, h, i]

rotate :: Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> [Int]
rotate 0 a b c d e f g = [a, b, c, d, e, f, g]
rotate n a b c d e f g = rotate (n - 1) b c a e d g f

data Wide = Wide !Int Int !Int Int !Int Int !Int Int !Double Integer deriving (Eq, Ord, Show)

wide :: [Int] -> Int -> [Int]
wide [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, a', b', c', d', e', f', g', h', i'] extra
  | sum (reverse [1 .. extra]) > 0 = [i', h', g', f', e', d', c', b', a', z, y, x, w, v, u, t, s, r, q, p, o, n, m, l, k, j, i, h, g, f, e, d, c, b, a]
wide _ _ = []

main :: IO ()
main = do
  whole <- opaque nine
  two <- opaque (whole 1 2)
  seven <- two `seq` opaque (two 3 4 5 6 7)
  print (whole 9 8 7 6 5 4 3 2 1, seven 8 9, seven 0 0)
  curried <- opaque (\a -> if a > 0 then \b c -> if b > c then (+ a) else subtract c else undefined)
  print (curried (1 :: Int) (3 :: Int) 2 10, zipWith3 (curried 5) [1, 9] [4, 4] [100, 100])
  print (rotate 100001 1 2 3 4 5 6 7)
  build <- opaque (Wide 1 2 3)
  print (max (build 4 5 6 7 8 9 10) (build 4 5 6 7 8 9 (2 ^ 70)))
  print (sum (zipWith (*) [1 ..] (wide (map (length . show . (^ 9)) [1 .. 35 :: Integer]) 60000)))
  -- A partial application is a value, and one of a strict constructor evaluates nothing yet.
  broken <- opaque (Wide undefined)
  print (broken `seq` nine undefined `seq` (undefined >> return () :: IO ()) `seq` ())
  outcome <- try (evaluate (broken 1 2 3 4 5 6 7 8 9))
  putStrLn (either (\(_ :: ErrorCall) -> "strict") show outcome)
