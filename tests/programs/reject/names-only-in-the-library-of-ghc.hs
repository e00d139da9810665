import Control.Concurrent
import System.IO (hSetEcho)

main = return ()
