import {-# SOURCE #-} Shapes ()
import {-# SOURCE #-} Unbooted ()

main = pure ()
