module Literals where

unclosed = "abc
escape = "C:\Users"
huge = "\1114112"
pasted = “hello”
tab = "a	b"
invisible = 1 +​ 2
{- never {- closed -}
