-- This one is refused. In 1998 the variables of a pattern were promises
-- of polymorphism, and `low` and `high` turn out to be one type.
-- The Dialects tab shows who accepts it.

clamp (floor :: low) (ceiling :: high) x = max floor (min ceiling x)

main = print (map (clamp 1 5) [0, 3, 9])
