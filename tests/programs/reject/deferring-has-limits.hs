{-# OPTIONS_GHC -fdefer-type-errors -fno-defer-out-of-scope-variables #-}
module Main where

wrongKind :: Maybe -> Int
wrongKind _ = 0

wrongArity (Just x y) = x

unknown = nowhere

deferred :: Int
deferred = 'x'

main = return ()
