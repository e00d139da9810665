{-# LANGUAGE PartialTypeSignatures #-}
{-# OPTIONS_GHC -fdefer-type-errors #-}
module Main where

import Prelude (Bool (..), Char, Read, not, read, return)

flag :: Bool
flag = 'y'

unread = read "1"

negated :: Bool -> _
negated x = nott _

main = return ()
