-- | Reading and writing lazy text, in the handle's encoding.
module Data.Text.Lazy.IO
  ( readFile, writeFile, appendFile, getContents, getLine, putStr, putStrLn, interact, hGetContents, hGetLine, hPutStr,
    hPutStrLn,
  )
where

import Data.Text.Lazy (Text)
import Prelude (FilePath, IO)
import qualified Skolem.Packed as Packed
import System.IO (Handle)

readFile :: FilePath -> IO Text
readFile = Packed.readFile

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile = Packed.writeFile
appendFile = Packed.appendFile

getContents, getLine :: IO Text
getContents = Packed.getContents
getLine = Packed.getLine

putStr, putStrLn :: Text -> IO ()
putStr = Packed.putStr
putStrLn = Packed.putStrLn

interact :: (Text -> Text) -> IO ()
interact = Packed.interact

hGetContents, hGetLine :: Handle -> IO Text
hGetContents = Packed.hGetContents
hGetLine = Packed.hGetLine

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr = Packed.hPutStr
hPutStrLn = Packed.hPutStrLn
