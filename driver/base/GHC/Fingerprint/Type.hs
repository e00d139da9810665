-- | Hashes of 128 bits.
module GHC.Fingerprint.Type (Fingerprint (..)) where

import GHC.Fingerprint
