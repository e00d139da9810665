module Through where

import Base
import Direct ()

shown = show Token
size = length shown :: Size Token
