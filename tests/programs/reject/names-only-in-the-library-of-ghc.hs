import Control.Concurrent
import System.IO (hGetBufSome)

main = return ()
