module Blind where

import Base

shown = show Token
size = length shown :: Size Token
