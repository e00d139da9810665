{-# LANGUAGE TypeFamilies #-}
module Base where

type family Size a
