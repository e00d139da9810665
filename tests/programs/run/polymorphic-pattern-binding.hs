-- The binding and its variable abstract over one type variable. Printed Core must not put one inside the other.
main :: IO ()
main =
  let Just nothing = Just []
  in print (length ('a' : nothing), length (True : False : nothing))
