-- A foreign import is harmless until it is called, and no handler catches that.
import Control.Exception
import Foreign.C.Types

foreign import ccall "math.h pow" power :: CDouble -> CDouble -> CDouble

main :: IO ()
main = do
  power 2 `seq` print (length [power 2 3])
  print (power 2 3) `catch` \(SomeException _) -> putStrLn "caught"
