This line touches
> main = pure ()
