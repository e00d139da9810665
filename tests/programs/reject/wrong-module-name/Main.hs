import Helper
main = pure ()
