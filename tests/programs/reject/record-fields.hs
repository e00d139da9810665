{-# LANGUAGE RecordWildCards #-}
module Records where

data Shape = Circle {radius :: Int} | Square {side :: Int} | Blob Int

foreign' = Circle {side = 1}

repeated = Circle {radius = 1, radius = 2}

mixed shape = shape {radius = 1, side = 2}

notField shape = shape {repeated = 1}

unnamed Blob {..} = ()
