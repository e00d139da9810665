import {-# SOURCE #-} Shapes ()

main = pure ()
