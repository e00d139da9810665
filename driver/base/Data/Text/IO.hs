-- | Reading and writing text, in the handle's encoding.
module Data.Text.IO
  ( readFile, writeFile, appendFile, getContents, getLine, putStr, putStrLn, interact, hGetContents, hGetLine,
    hGetChunk, hPutStr, hPutStrLn,
  )
where

import Data.Text (Text)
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

hGetContents, hGetLine, hGetChunk :: Handle -> IO Text
hGetContents = Packed.hGetContents
hGetLine = Packed.hGetLine
hGetChunk = Packed.hGetChunk

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr = Packed.hPutStr
hPutStrLn = Packed.hPutStrLn
