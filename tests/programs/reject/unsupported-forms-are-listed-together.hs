{-# LANGUAGE OverloadedLists, ParallelListComp, QualifiedDo #-}

module Example where

import Control.Concurrent.MVar (newMVar)
import Data.IORef (mkWeakIORef)
import System.IO
import qualified Prelude as P

-- Each form is listed once for its declaration.
zipped xs = ([x | x <- xs | _ <- xs], [x | _ <- xs | x <- xs])

rewind handles = P.do
  P.sequence_ [hSetEcho handle flag | handle <- handles | flag <- [P.True]]
  P.pure "done"

-- This `hReady` is the module's own, although its declaration is passed over.
foreign import ccall "ready" hReady :: P.Int

ready = hReady P.+ 1

-- A local name hides the library's.
position hTell = hTell

-- Mistakes are held back.
wrong = undefinedName P.&& 'c'
