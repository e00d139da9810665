{-# LANGUAGE ScopedTypeVariable #-}
main = pure ()
