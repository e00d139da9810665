import Control.Exception
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\e -> show (e :: IOException)) show

main :: IO ()
main = do
  attempt getLine >> attempt (hLookAhead stdin) >> attempt getChar >> attempt (readLn :: IO [Int]) >> attempt isEOF
  attempt (mapM ($ stdin) [hIsOpen, hIsClosed, hIsReadable, hIsWritable])
  rest <- getContents
  attempt getLine
  print (lines rest)
  attempt getLine >> attempt (hIsClosed stdin) >> attempt (hClose stdin)
  attempt (take 3 <$> fixIO (\later -> return (1 : map (* 2) later)))
  source <- openFile "handles.stdin" ReadMode
  attempt (hGetLine source) >> attempt (hPutChar source 'x') >> print (source, source == stdin)
  unread <- hGetContents source
  hClose source
  attempt (evaluate (length unread))
  attempt (length <$> readFile' "handles.stdin")
  attempt (withFile "handles.stdin" ReadMode (\file -> mapM_ (const (hGetLine file)) [1 ..]))
  hSetBuffering stdout LineBuffering >> attempt (hGetBuffering stdout) >> hFlush stdout
