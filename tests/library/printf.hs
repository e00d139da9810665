import Control.Exception
import Data.Int
import Data.Word
import Numeric.Natural
import System.IO
import Text.Printf

line :: String -> IO ()
line text = (evaluate (length text) >> putStrLn text) `catch` \(ErrorCall message) -> putStrLn ("fails: " ++ message)

data Point = Point Int Int

instance PrintfArg Point where
  formatArg (Point x y) field
    | fmtChar (vFmt 'P' field) == 'P' = formatString (show (x, y)) field {fmtChar = 's'}
    | otherwise = errorBadFormat (fmtChar field)

main :: IO ()
main = do
  let reals = [0, 0.05, 0.1, 1, -12.5, 123.456, 1234567.8, 1e7, 1.5e20, 1 / 0, 0 / 0, -0.0] :: [Double]
  mapM_
    (\format -> line (format ++ " " ++ unwords [printf format x | x <- reals]))
    (words "%g %.2g %.0g %G %e %.0e %.2E %f %.0f %#.0f %#f %v %s %08.2f %+.1f %F %-9.1f| %9.3f")
  mapM_
    (\format -> line (format ++ " " ++ unwords [printf format x | x <- [0, 42, -42 :: Int]]))
    ( words "%x %#x %#X %#o %#b %u %hhx %hx %lx %llx %hhd %.4d %8.4d %08.4d %08d %-08d| %+d %+x %#08x %.0d %.d %v %s %#.4o"
        ++ ["% d", "%+ d"]
    )
  line (printf "%c %d %v %5c %x" (65 :: Int) 'a' 'a' 'a' 'a')
  line (printf "%c" (-1 :: Int))
  line (printf "%x" (-1 :: Integer))
  line (printf "%hx %x %d %d" (-1 :: Integer) (-1 :: Int8) (maxBound :: Word64) (2 ^ 70 :: Natural))
  line (printf "%d")
  line (printf "" 'a')
  line (printf "%5" 'a')
  line (printf "%d" "a")
  line (printf "%05s|%.2s|%-4v|100%%" "ab" "abc" "x")
  line (printf "%*d|%*d|%.*f" (4 :: Int) (1 :: Int) (-4 :: Int) (1 :: Int) (2 :: Int) (1 :: Float))
  line (printf "%v %10P" (Point 1 2) (Point 3 4))
  printf "%s has %d\n" "IO" (1 :: Int)
  hPrintf stdout "%s has %d\n" "a handle" (2 :: Int)
