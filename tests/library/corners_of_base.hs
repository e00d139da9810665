{-# LANGUAGE DeriveAnyClass #-}

import Control.Concurrent.MVar
import Control.DeepSeq
import Control.Exception
import Control.Exception.Annotation
import Control.Exception.Context
import qualified Control.Monad.ST.Lazy as Lazy
import Data.STRef.Lazy
import Data.Typeable
import Data.Unique
import GHC.Fingerprint
import GHC.Float
import GHC.Generics
import GHC.IO.Exception
import GHC.IORef
import GHC.Natural
import GHC.Num
import GHC.Real
import GHC.Show
import qualified System.Environment.Blank as Blank
import System.Info (compilerName, compilerVersion)

data Tree a = Leaf | Node [Tree a] a Int deriving (Generic, Generic1, NFData, NFData1)

newtype Note = Note Int deriving (Show)

instance ExceptionAnnotation Note

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\(SomeException e) -> "raised " ++ show e) show

main :: IO ()
main = do
  print $ take 4 $ Lazy.runST $ do
    cell <- newSTRef 1
    let powers = modifySTRef cell (* 2) >> (:) <$> readSTRef cell <*> powers
    powers
  print (Lazy.runST (newSTRef 'a' >>= \cell -> readSTRef cell >>= \x -> writeSTRef cell 'b' >> readSTRef cell >>= \y -> return (y, x)))
  print (Lazy.runST (undefined >> return 1), take 2 (Lazy.runST (Lazy.fixST (\xs -> return (0 : xs)))))

  box <- newMVar 1
  modifyMVar_ box (return . (+ 1))
  attempt (modifyMVar box (\_ -> throwIO Overflow) :: IO ())
  sequence [tryTakeMVar box, tryReadMVar box] >>= print
  sequence [tryPutMVar box 5, tryPutMVar box 6, isEmptyMVar box] >>= print
  swapMVar box 7 >>= print
  print (BlockedIndefinitelyOnMVar, Deadlock, NestedAtomically, AllocationLimitExceeded, CompactionFailed "x", FixIOException)
  (one, two) <- (,) <$> newUnique <*> newUnique
  print (one == one, one < two)
  newIORef 1 >>= \cell -> atomicModifyIORef'_ cell (+ 1) >>= print

  attempt (evaluate (rnf (Node [Leaf, Node [] (errorWithoutStackTrace "deep") 0] 'a' 0)))
  attempt (evaluate (liftRnf (\_ -> ()) (Node [Node [] undefined 0] 'a' 0)))
  print (displayExceptionContext (addExceptionAnnotation (Note 1) (addExceptionAnnotation (Note 2) mempty)))
  print (getExceptionAnnotations (addExceptionAnnotation (Note 1) emptyExceptionContext) :: [Note])

  print (map fingerprintString ["", replicate 14 'λ', "a longer text, which fills two blocks"], fingerprintFingerprints [fingerprint0, Fingerprint 1 2])
  print [typeRepFingerprint (typeOf "a") == typeRepFingerprint other | other <- [typeOf "b", typeOf [()]]]
  print (map castDoubleToWord64 [1, -0, 5e-324, -1 / 0, pi], map castFloatToWord32 [1.5, 1e-40, 1 / 0])
  print (map castWord64ToDouble [1, 2 ^ 63, 0x7ff0000000000000, 0x7ff8000000000000, 0x400921fb54442d18], castWord32ToFloat 0xbfc00000)
  print (float2Double 0.1, double2Int (-2.7), formatRealFloat FFFixed (Just 2) 2.345, reduce 4 (-6), infinity)
  print (powModNatural 3 1000 1001, integerLog2 1024, map (integerLogBase 10) [0, 9, 10, 10 ^ 30 - 1], integerGcde 12 (-42))
  print (showList__ (showSignedInt 7) [-1, 2] "", asciiTab !! 32)

  let failure = (userError "why") {ioe_type = EOF, ioe_location = "where", ioe_filename = Just "file"}
  print (failure, ioe_description failure, [ProtocolError, SystemError, UnsatisfiedConstraints], unsupportedOperation)
  print (IOError Nothing TimeExpired "here" "late" Nothing Nothing, case failure of IOError {ioe_type = kind} -> kind == EOF)
  Blank.setEnv "LIBRARY_TEST" "" True >> Blank.setEnv "LIBRARY_TEST" "kept out" False >> Blank.getEnv "LIBRARY_TEST" >>= print
  print (compilerName, compilerVersion)
