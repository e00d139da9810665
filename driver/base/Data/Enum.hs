-- | Types whose values are in a row, and those with two ends.
module Data.Enum (Enum (..), Bounded (..)) where
