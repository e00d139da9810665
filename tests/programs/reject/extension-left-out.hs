{-# LANGUAGE TemplateHaskell #-}
main = $(undefined)
