import Orphans ()
import Direct ()
import Through ()
import Blind ()

main = pure ()
