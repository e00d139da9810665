module Direct where

import Orphans ()
