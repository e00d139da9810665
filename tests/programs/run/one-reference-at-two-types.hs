-- With its real type, unsafePerformIO makes one reference for all types. The guards notice the misuse.
import Control.Exception
import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

cell :: IORef (Maybe a)
cell = unsafePerformIO (newIORef Nothing)

-- At one type there is one reference, as there should be.
counter :: IORef Int
counter = unsafePerformIO (newIORef 1)

main :: IO ()
main = do
  modifyIORef counter (+ 1) >> readIORef counter >>= print
  writeIORef cell (Just (12345 :: Int))
  pair <- readIORef cell
  print (pair :: Maybe (String, Double)) `catch` \(problem :: SomeException) -> putStrLn "caught"
