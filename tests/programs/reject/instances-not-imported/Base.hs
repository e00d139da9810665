{-# LANGUAGE TypeFamilies #-}
module Base where

data Token = Token
type family Size a
