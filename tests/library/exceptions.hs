import Control.Exception
import Control.Monad
import Data.Array
import Data.Char
import Data.IORef
import Data.Maybe
import Data.Ratio
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

data Problem = Problem Int
  deriving (Show)

instance Exception Problem

-- GHC puts a call stack after the first line of some messages.
attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\e -> takeWhile (/= '\n') (show (e :: SomeException))) show

failing :: a -> IO ()
failing x = attempt (void (evaluate x))

main :: IO ()
main = do
  mapM_ failing [head [], [1] !! 1, [1] !! (-1), maximum [], foldr1 (+) [], fromJust Nothing, read "x", undefined :: Int]
  mapM_ failing [1 `div` 0, minBound `quot` (-1), 2 ^ (-1), succ maxBound, digitToInt 'z', index (1, 3) (5 :: Int)]
  failing (1 % 0) >> failing (toEnum 2 :: Bool) >> failing (chr (-1)) >> failing (pred 0 :: Word) >> failing (listArray (1, 2) "a" ! 2)
  attempt (throwIO (Problem 1) `catch` \DivideByZero -> return ())
  attempt (evaluate (1 `mod` 0) `catches` [Handler (\(Problem n) -> return n), Handler (\e -> return (length (show (e :: ArithException))))])
  attempt (tryJust (\(Problem n) -> guard (n > 5)) (throwIO (Problem 2) :: IO ()))
  attempt (handle (\(ErrorCall message) -> return message) (evaluate (error "caught")))
  attempt (evaluate (mapException (\(Problem n) -> Problem (n + 1)) (throw (Problem 1) :: ())))
  events <- newIORef []
  let note event = modifyIORef events (event :)
  attempt (bracket (note "acquire") (\_ -> note "release") (\_ -> throwIO Overflow `finally` note "finally") :: IO ())
  readIORef events >>= print . reverse
  attempt (fail "no" :: IO ()) >> attempt (mzero `mplus` return 'a') >> attempt (readIO "x" :: IO Int)
  attempt (readFile "no such file") >> attempt (hGetLine stdout) >> attempt (hPutStr stdin "a") >> attempt (getEnv "NO_SUCH_VARIABLE")
  attempt (either isDoesNotExistError (const False) <$> tryIOError (openFile "no such file" ReadMode))
  attempt (withArgs ["a", "b"] getArgs) >> attempt getArgs
  attempt (exitWith (ExitFailure 3) :: IO ())
