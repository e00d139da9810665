-- | The types of C's strings, and its characters.
module Foreign.C.String
  ( CString, CStringLen, CWString, CWStringLen
  , castCharToCChar, castCCharToChar, castCharToCSChar, castCSCharToChar, castCharToCUChar, castCUCharToChar
  ) where

import Foreign.C.Types (CChar, CSChar, CUChar, CWchar)
import Foreign.Ptr (Ptr)

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

type CWString = Ptr CWchar

type CWStringLen = (Ptr CWchar, Int)

castCharToCChar :: Char -> CChar
castCharToCChar = fromIntegral . fromEnum

castCCharToChar :: CChar -> Char
castCCharToChar = castCUCharToChar . fromIntegral

castCharToCSChar :: Char -> CSChar
castCharToCSChar = fromIntegral . fromEnum

castCSCharToChar :: CSChar -> Char
castCSCharToChar = castCUCharToChar . fromIntegral

castCharToCUChar :: Char -> CUChar
castCharToCUChar = fromIntegral . fromEnum

castCUCharToChar :: CUChar -> Char
castCUCharToChar = toEnum . fromIntegral
