{-# LANGUAGE PatternSynonyms #-}
module Synonyms where

pattern First x = (x, _)

pattern Strict x = Just !x

pattern Endless x <- Just (Endless x)

pattern Unbound x <- Nothing
