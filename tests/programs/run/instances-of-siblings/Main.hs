-- Two modules may have the same instance, as long as no use sees both.
import Loud (loud)
import Quiet (quiet)

main :: IO ()
main = putStrLn loud >> putStrLn quiet
