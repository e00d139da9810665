module Example where

import GHC.IORef

inside (IORef cell) = cell
