-- skolem: --dialect sml
module Main where

data Shown = forall s. Show s => Shown s [s]

first :: Shown -> String
first (Shown (x :: item) _) = show x

rest (Shown _ (xs :: items)) = show xs

main = return ()
