{-# LANGUAGE DerivingStrategies #-}

-- | Putting text together from many small parts, each appended in constant time.
module Data.Text.Lazy.Builder
  ( Builder, LazyTextBuilder, toLazyText, toLazyTextWith, singleton, fromText, fromLazyText, fromString, flush
  ) where

import qualified Data.String as String
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as Lazy
import Skolem.Packed.Builder

newtype Builder = Builder Stream
  deriving newtype (Semigroup, Monoid)

type LazyTextBuilder = Builder

instance Eq Builder where
  left == right = toLazyText left == toLazyText right

instance Ord Builder where
  compare left right = compare (toLazyText left) (toLazyText right)

instance Show Builder where
  show = show . toLazyText

instance String.IsString Builder where
  fromString = fromString

toLazyText :: Builder -> Lazy.Text
toLazyText = toLazyTextWith 128

-- | Given the size of the first chunk.
toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith firstSize (Builder stream) = build firstSize stream

singleton :: Char -> Builder
singleton c = Builder (piece (Character c))

fromText :: Strict.Text -> Builder
fromText text = Builder (slices text)

fromLazyText :: Lazy.Text -> Builder
fromLazyText text = Builder (slices text)

fromString :: String -> Builder
fromString text = Builder (pieces Character text)

-- | Ends a chunk, so that it can be used before the rest is built.
flush :: Builder
flush = Builder (piece Flush)
