-- Strings, text and bytes share the buffer of a handle, in both directions.
import Control.Exception
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as LazyBytes
import qualified Data.Text as Text
import qualified Data.Text.IO as Text
import qualified Data.Text.Lazy as Lazy
import qualified Data.Text.Lazy.IO as Lazy
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = (action >>= print) `catch` \e -> print (e :: IOException)

main :: IO ()
main = do
  mapM_ (`hSetEncoding` utf8) [stdin, stdout]
  Bytes.hGet stdin 2 >>= print
  Bytes.getLine >>= print
  LazyBytes.hGet stdin 3 >>= LazyBytes.putStrLn
  Text.getLine >>= \line -> putStr "text: " >> Text.putStrLn (Text.toUpper line)
  Lazy.getLine >>= print
  getLine >>= \line -> Builder.hPutBuilder stdout (Builder.stringUtf8 line <> Builder.char7 '\n')
  -- Text follows the handle's encoding and line ends, and bytes do not.
  hSetEncoding stdin latin1 >> hSetNewlineMode stdin universalNewlineMode
  line <- Text.getLine
  hSetEncoding stdin utf8 >> hSetEncoding stdout latin1
  Text.putStrLn line >> hSetEncoding stdout utf8 >> print line
  attempt (Bytes.hGet stdin (-1))
  attempt (Bytes.hPut stdin (Bytes.pack "x"))
  attempt (Text.hGetLine stdout)
  rest <- Lazy.getContents
  attempt Text.getLine
  mapM_ Lazy.putStrLn (reverse (Lazy.lines rest))
  attempt Bytes.getLine
