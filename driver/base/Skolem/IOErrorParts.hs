{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | The errors of IO, spelled as in GHC. A module with the real constructor in scope would export that one instead.
module Skolem.IOErrorParts where

import Foreign.C.Types (CInt)
import Skolem.Kernel (Handle, IOErrorType (EndOfFile), IOException)
import qualified Skolem.Kernel as Stored (IOException (..))

pattern EOF :: IOErrorType
pattern EOF = EndOfFile

-- | The error number of C is not kept.
pattern IOError :: Maybe Handle -> IOErrorType -> String -> String -> Maybe CInt -> Maybe FilePath -> IOException
pattern IOError {ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename} <-
  ((Nothing,) -> (ioe_errno, Stored.IOError ioe_type ioe_location ioe_description ioe_handle ioe_filename))
  where
    IOError source kind location description _ file = Stored.IOError kind location description source file

{-# COMPLETE IOError #-}
