-- Evaluating an action can raise an exception, and its handler is in place by then.
import Control.Exception

main :: IO ()
main = do
  throw Overflow `catch` \(problem :: ArithException) -> print problem
  (if 1 `div` (0 :: Int) > 0 then putStrLn "yes" else putStrLn "no") `catch` \(problem :: ArithException) -> print problem
