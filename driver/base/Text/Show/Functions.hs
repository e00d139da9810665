-- | Importing this lets a function be shown, as a placeholder.
module Text.Show.Functions () where

instance Show (a -> b) where
  show _ = "<function>"
