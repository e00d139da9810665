module Main (main, Cell (..)) where

import Cells

main :: IO ()
main = pure ()
