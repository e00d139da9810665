-- | What to do about bytes that are not text in the encoding at hand.
module Data.Text.Encoding.Error
  ( UnicodeException (..), OnError, OnDecodeError, OnEncodeError, lenientDecode, strictDecode, strictEncode, ignore, replace
  ) where

import Control.Exception (Exception, throw)
import Data.Word (Word8)
import Numeric (showHex)

-- | Given a description and the input at fault, if there is any, it gives what to put in its place.
type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

type OnEncodeError = OnError Char Word8

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char)
  deriving (Eq)

instance Show UnicodeException where
  show (DecodeError reason byte) = "Cannot decode " ++ culprit "byte" (fromEnum <$> byte) ++ ": " ++ reason
  show (EncodeError reason c) = "Cannot encode " ++ culprit "character" (fromEnum <$> c) ++ ": " ++ reason

culprit :: String -> Maybe Int -> String
culprit noun = maybe "input" (\number -> noun ++ " '\\x" ++ showHex number "'")

instance Exception UnicodeException

strictDecode, lenientDecode :: OnDecodeError
strictDecode reason byte = throw (DecodeError reason byte)
lenientDecode = replace '\xFFFD'

strictEncode :: OnEncodeError
strictEncode reason c = throw (EncodeError reason c)

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace substitute _ _ = Just substitute
