module Gone {-# DEPRECATED "use Old" #-} where

gone :: Int
gone = 0
