import Narrow ()
import Wide ()

main = pure ()
