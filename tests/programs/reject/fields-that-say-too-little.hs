{-# LANGUAGE DuplicateRecordFields, NoFieldSelectors, OverloadedRecordDot #-}

module Example where

data Book = Book {title :: String, pages :: Int}

data Film = Film {title :: String, cut :: forall a. [a] -> [a]}

thickness = pages

retitle work = work {title = "Untitled"}

author book = (book :: Book).author

trailer film = (film :: Film).cut "reel"
