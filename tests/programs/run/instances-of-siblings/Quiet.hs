module Quiet where

import Voice

instance Voice Bool where
  say _ = "yes"

quiet :: String
quiet = say True
