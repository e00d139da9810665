{-# LANGUAGE DerivingVia, TypeFamilies #-}

-- | The type of "Data.ByteString.Lazy", which "Data.ByteString" mentions too.
module Skolem.Packed.LazyBytes (ByteString, LazyByteString) where

import Control.DeepSeq (NFData (..))
import Data.String (IsString)
import Data.Word (Word8)
import qualified GHC.IsList as IsList
import qualified Skolem.Packed as Packed
import Skolem.Packed.Instances (Common (..))
import qualified Skolem.Packed.Messages as Messages

newtype ByteString = ByteString (Packed.View ByteString)
  deriving (Eq, Ord, Show, Read, IsString, Semigroup, Monoid) via Common ByteString

instance Packed.Packed ByteString where
  isUtf8 = False
  isLazy = True
  view (ByteString next) = next
  unview = ByteString
  describe = Messages.lazyBytes

instance NFData ByteString where
  rnf = Packed.force

instance IsList.IsList ByteString where
  type Item ByteString = Word8
  fromList = Packed.pack
  toList = Packed.unpack

type LazyByteString = ByteString
