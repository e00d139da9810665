import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.Base (unsafeAt, unsafeRead)
import Data.Array.Byte
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.Word
import GHC.IsList (fromList)

attempt :: Show a => IO a -> IO ()
attempt action = try (action >>= evaluate) >>= putStrLn . either (\(ErrorCall message) -> "raised " ++ message) show

broken :: a
broken = errorWithoutStackTrace "broken"

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  marks <- newArray (2, limit) True
  forM_ [2 .. limit] $ \n -> readArray marks n >>= \isPrime ->
    when isPrime (forM_ [n * n, n * n + n .. limit] (\multiple -> writeArray marks multiple False))
  return marks

main :: IO ()
main = do
  print [n | (n, True) <- assocs (sieve 40)]
  let grid = genArray ((0, 'a'), (1, 'b')) (\(row, column) -> 100 * row + fromEnum column) :: UArray (Int, Char) Int
  print (Just grid, grid ! (1, 'a'), grid !? (2, 'a'), unsafeAt grid 1, read (show grid) == grid)
  print (amap fromIntegral (grid // [((0, 'a'), 300)]) :: UArray (Int, Char) Word8)
  print (accumArray (+) 0 (0, 2) [(0, 1.5), (2, 1), (0, 2)] :: UArray Int Double, listArray (0, 2) "a" :: UArray Int Char)
  print (foldlArray' (flip (:)) [] grid, foldrArray (:) [] (ixmap (0, 1) (,'b') grid), compare grid (accum (-) grid [((1, 'b'), 1)]))
  attempt (return (bounds (listArray (0, 1) [1, broken] :: UArray Int Int)))
  attempt (return (bounds (listArray (0, 1) [1, broken] :: Array Int Int)))
  attempt (return ((listArray (0, 1) [1] :: Array Int Int) ! 1))
  attempt (return (grid ! (5, 'a')))

  cells <- newListArray (1, 3) "ab" :: IO (IOArray Int Char)
  other <- mapArray id cells
  attempt (readArray cells 3)
  attempt (readArray cells 4)
  attempt (writeArray cells 3 broken)
  attempt (modifyArray' cells 1 broken)
  writeArray cells 3 'c'
  frozen <- freeze cells :: IO (Array Int Char)
  modifyArray cells 1 succ
  getAssocs cells >>= \pairs -> print (pairs, frozen, cells == cells, cells == other)
  counts <- thaw (listArray (0, 2) [5, 6] :: UArray Int Int) :: IO (IOUArray Int Int)
  attempt (writeArray counts 0 broken)
  mapIndices (0, 2) (2 -) counts >>= getElems >>= print
  foldrMArrayM' (\x total -> (x + total) <$ print x) 0 counts >>= print
  (newGenArray (False, True) (\flag -> fromEnum flag <$ print flag) :: IO (IOUArray Bool Int)) >>= unsafeFreeze >>= \table -> print (table :: UArray Bool Int)
  print (runSTArray (newArray (0, 1) [] >>= \table -> table <$ modifyArray table 1 ('x' :)))
  print (runST ((newArray_ (5, 6) :: ST s (STUArray s Int Float)) >>= \table -> unsafeRead table 1))

  let bytes = fromList [1, 171] :: ByteArray
  print (bytes <> bytes, compare bytes (fromList [200]), mempty == bytes)
