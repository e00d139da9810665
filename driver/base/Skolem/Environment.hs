-- | The program's own copy of its environment. It can start no process that would see the original.
module Skolem.Environment (variables, setVariable) where

import Skolem.Kernel

variables :: IORef [(String, String)]
variables = performIO (processEnvironment >>= newIORef)

setVariable :: String -> Maybe String -> IO ()
setVariable name value
  | null name || '=' `elem` name = ioError (IOError InvalidArgument "setEnv" "Invalid argument" Nothing Nothing)
  | otherwise = do
      before <- readIORef variables
      writeIORef variables (filter (\(other, _) -> other /= name) before ++ [(name, text) | Just text <- [value]])
