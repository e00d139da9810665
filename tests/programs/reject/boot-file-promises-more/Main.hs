import {-# SOURCE #-} Absent ()
import {-# SOURCE #-} Shapes

instance Flat Bool

main = pure ()
