module Names where

import Data.Char (isSpace)
import qualified Data.Maybe as M

data Colour = Red | Green

misspelt items = lenght itms

notImported = sortOn fst

leftOutOfList = toUpper

onlyQualified = fromMaybe

unknownQualifier = Map.empty

typeAsValue = Colour

valueAsType :: Red
valueAsType = undefined

data Box a = Box b

filter = ()

ambiguous = filter
