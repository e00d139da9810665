{-# LANGUAGE CPP, Strict #-}

module Example where

#if 0
import Control.Concurrent.MVar (newMVar)
#endif
