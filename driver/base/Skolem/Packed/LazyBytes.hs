{-# LANGUAGE DerivingVia, TypeFamilies #-}

-- | The type of "Data.ByteString.Lazy", which "Data.ByteString" mentions too.
module Skolem.Packed.LazyBytes (ByteString, LazyByteString) where

import Control.DeepSeq (NFData (..))
import Data.Data (Data (..), mkNoRepType)
import Data.String (IsString)
import Data.Word (Word8)
import qualified GHC.IsList as IsList
import Skolem.Abstract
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

instance Data ByteString where
  gfoldl apply start s = start IsList.fromList `apply` IsList.toList s
  gunfold apply start _ = apply (start IsList.fromList)
  toConstr _ = soleConstructor "Data.ByteString.Lazy.ByteString" "pack"
  dataTypeOf _ = mkNoRepType "Data.ByteString.Lazy.ByteString"

type LazyByteString = ByteString
