{-# LANGUAGE Haskell2010 #-}

module Example where

class Pretty a

newtype Metres = Metres Int deriving (Num)

data Page = Page deriving (Pretty)

data Box a = Box a deriving (Functor)

data Empty deriving (Eq)
