-- Handles whose text is not plain UTF-8: those in binary mode or in Latin-1, and those that translate line ends.

data TextEncoding = UTF8 | Latin1 | Char8

instance Show TextEncoding where
  show UTF8 = "UTF-8"
  show Latin1 = "ISO-8859-1"
  show Char8 = "char8"

data Translation = Translation
  { -- | Binary mode has none.
    translationEncoding :: Maybe TextEncoding,
    readsCRLF, writesCRLF :: Bool
  }

-- | 'fileGet', for a handle.
takeCode :: Handle -> IO Int
takeCode handle = readIORef (handleTranslation handle) >>= maybe (fileGet (handleDescriptor handle)) translated
  where
    translated :: Translation -> IO Int
    translated translation = takeEncoded translation >>= \code ->
      if code == ord '\r' && readsCRLF translation
        then filePeekByte (handleDescriptor handle) >>= \next -> if next == ord '\n' then takeEncoded translation else return code
        else return code
    takeEncoded :: Translation -> IO Int
    takeEncoded (Translation (Just UTF8) _ _) = fileGet (handleDescriptor handle)
    takeEncoded _ = filePeekByte (handleDescriptor handle) <* fileGetBytes (handleDescriptor handle) 1 (negate 1)

putTranslated :: Handle -> Translation -> Char -> IO ()
putTranslated handle translation c = when (c == '\n' && writesCRLF translation) (putEncoded '\r') >> putEncoded c
  where
    putEncoded :: Char -> IO ()
    putEncoded one = case translationEncoding translation of
      Just UTF8 -> fileWrite (handleDescriptor handle) one >>= check
      Just Latin1 | one > '\255' -> handleError "hPutChar" handle InvalidArgument ("cannot encode character " ++ show one)
      _ -> do
        byte <- stToIO (bytesNew 1 >>= \cell -> bytesWrite cell 0 (ord one) >> bytesFreeze cell)
        fileWriteBytes (handleDescriptor handle) byte 0 1 >>= check
    check :: Int -> IO ()
    check result = when (result /= 0) (handleFailure "hPutChar" handle)
