{-# LANGUAGE TypeFamilies #-}

-- | Structures that can be made from a list, and turned into one.
module GHC.IsList (IsList (..)) where

import Control.Applicative (ZipList (..))
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import GHC.Stack (CallStack, SrcLoc, fromCallSiteList, getCallStack)

class IsList l where
  type Item l
  fromList :: [Item l] -> l

  -- | The number is the list's length.
  fromListN :: Int -> [Item l] -> l
  fromListN _ items = fromList items

  toList :: l -> [Item l]

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

instance IsList CallStack where
  type Item CallStack = (String, SrcLoc)
  fromList = fromCallSiteList
  toList = getCallStack
