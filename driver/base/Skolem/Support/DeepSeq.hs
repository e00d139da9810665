-- | What the generic defaults of "Control.DeepSeq" ask for. Core files name these, so their names and types do not change.
module Skolem.Support.DeepSeq (Reducible (..), Reducible1 (..)) where

import Skolem.DeepSeq
