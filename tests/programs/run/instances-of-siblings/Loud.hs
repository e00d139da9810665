module Loud where

import Voice

instance Voice Bool where
  say _ = "YES"

loud :: String
loud = say True
