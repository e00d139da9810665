-- | The program's name, arguments and environment.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName,
    getEnv, lookupEnv, getEnvironment, setEnv, unsetEnv,
  )
where

import Skolem.Environment
import Skolem.Kernel

-- A program changes only its own copy.
changedCommandLine :: IORef (Maybe [String])
changedCommandLine = performIO (newIORef Nothing)

commandLine :: IO [String]
commandLine = readIORef changedCommandLine >>= maybe processArguments return

getArgs :: IO [String]
getArgs = fmap (drop 1) commandLine

getProgName :: IO String
getProgName = fmap (concat . take 1) commandLine

withCommandLine :: [String] -> IO a -> IO a
withCommandLine new action =
  bracket (readIORef changedCommandLine) (writeIORef changedCommandLine) $ \_ ->
    writeIORef changedCommandLine (Just new) >> action

withArgs :: [String] -> IO a -> IO a
withArgs arguments action = getProgName >>= \name -> withCommandLine (name : arguments) action

withProgName :: String -> IO a -> IO a
withProgName name action = getArgs >>= \arguments -> withCommandLine (name : arguments) action

getEnvironment :: IO [(String, String)]
getEnvironment = readIORef variables

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where
    missing = IOError NoSuchThing "getEnv" "no environment variable" Nothing (Just name)

-- | An empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name value = setVariable name (if null value then Nothing else Just value)

unsetEnv :: String -> IO ()
unsetEnv name = setEnv name ""
