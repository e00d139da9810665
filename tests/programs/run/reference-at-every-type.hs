{-# LANGUAGE GADTs, PatternSynonyms #-}

-- Each binding would be one reference for all types, and so would turn a number into a pair.
-- The evidence that each gives to unsafePerformIO has no value, and that is what the program meets.
import Control.Exception
import Data.IORef
import GHC.IO (unsafePerformIO)
import Type.Reflection

failing :: forall a. IORef (Maybe a)
failing = withTypeable (error "no such type" :: TypeRep a) (unsafePerformIO (newIORef Nothing))

-- Only a part of the evidence is missing.
nested :: forall a. IORef (Maybe a)
nested = withTypeable (App (typeRep @Maybe) (error "no such argument" :: TypeRep a)) (unsafePerformIO (newIORef Nothing))

circle :: TypeRep a
circle = case circle @Int of TypeRep -> circle

looping :: forall a. IORef (Maybe a)
looping = withTypeable (circle :: TypeRep a) (unsafePerformIO (newIORef Nothing))

convertThrough :: (forall a. IORef (Maybe a)) -> IO ()
convertThrough cell = do
  writeIORef cell (Just (12345 :: Int))
  pair <- readIORef cell
  print (pair :: Maybe (String, Double))

-- At one type there is one reference, as there should be.
counter :: IORef Int
counter = unsafePerformIO (newIORef 1)

main :: IO ()
main = do
  modifyIORef counter (+ 1) >> readIORef counter >>= print
  convertThrough nested `catch` \(ErrorCall message) -> putStrLn message
  convertThrough looping `catch` \NonTermination -> putStrLn "it needs itself"
  convertThrough failing
