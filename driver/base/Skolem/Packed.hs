-- | The operations of "Data.Text", "Data.ByteString" and their kin, for any packed type. Those modules only give them
-- their types.
module Skolem.Packed
  ( module Skolem.Packed.Case, module Skolem.Packed.Class, module Skolem.Packed.Cut, module Skolem.Packed.Elements
  , module Skolem.Packed.IO, module Skolem.Packed.Numbers
  ) where

import Skolem.Packed.Case
import Skolem.Packed.Class
import Skolem.Packed.Cut
import Skolem.Packed.Elements
import Skolem.Packed.IO
import Skolem.Packed.Numbers
