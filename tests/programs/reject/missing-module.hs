import Nowhere.Near
main = pure ()
