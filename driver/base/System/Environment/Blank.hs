-- | The environment, in which a variable may be empty.
module System.Environment.Blank
  ( getArgs, getProgName, withArgs, withProgName, getEnvironment, getEnv, getEnvDefault, setEnv, unsetEnv
  ) where

import Control.Monad (when)
import Skolem.Environment (setVariable)
import System.Environment hiding (getEnv, setEnv)

getEnv :: String -> IO (Maybe String)
getEnv = lookupEnv

getEnvDefault :: String -> String -> IO String
getEnvDefault name absent = maybe absent id <$> getEnv name

-- | The flag lets it replace a value.
setEnv :: String -> String -> Bool -> IO ()
setEnv name value replaces = getEnv name >>= \old -> when (replaces || null old) (setVariable name (Just value))
