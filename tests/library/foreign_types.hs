import Foreign
import Foreign.C

main :: IO ()
main = do
  print (maxBound :: CInt, minBound :: CChar, 300 :: CUChar, -1 :: CSize, finiteBitSize (0 :: CLong), read "7" :: CShort)
  print (sqrt 2 :: CFloat, truncate (CDouble 2.5) :: Int, CTime 3 + 4, Just (CInt (-1)))
  let pointer = nullPtr `plusPtr` 0x1003 :: Ptr CInt
  print (pointer, alignPtr pointer 8, alignPtr nullPtr 8, nullPtr `minusPtr` pointer, nullPtr `plusPtr` (-1) > pointer)
  print (castPtrToFunPtr pointer, nullFunPtr == castPtrToFunPtr nullPtr, Just (ptrToIntPtr pointer), wordPtrToPtr 255)
  print (ptrToWordPtr (intPtrToPtr (-1)), read "4" + (1 :: IntPtr))
  print (castCharToCChar '\233', castCCharToChar (-23), castCharToCUChar '\955', castCSCharToChar 65)
  print (fromBool True :: CBool, toBool (2 :: CInt), withMany (\x use -> use (x + 1)) [1, 2 :: Int] show)
  maybePeek (pure . show) nullPtr >>= print
  maybeWith (\offset use -> use (nullPtr `plusPtr` offset)) (Just 16) print
  maybeNew (const (pure pointer)) Nothing >>= print
  [first, second] <- mapM newStablePtr ["kept", "kept"]
  deRefStablePtr first >>= putStrLn
  print (first == first, first == second)
  freeStablePtr first
