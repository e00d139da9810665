{-# LANGUAGE DuplicateRecordFields #-}

module Example where

data Book = Book {title :: String}

data Film = Film {title :: String}

spine :: Book -> String
spine = title
