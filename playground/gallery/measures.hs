-- Each constructor fixes the type of its answer, so a match on it
-- tells the checker something new. The Core tab shows that as a cast.
{-# LANGUAGE GADTs #-}

data Query a where
  Length :: Query Int
  Has    :: Char -> Query Bool
  Both   :: Query a -> Query b -> Query (a, b)

ask :: Query a -> String -> a
ask Length     text = length text
ask (Has c)    text = elem c text
ask (Both p q) text = (ask p text, ask q text)

main :: IO ()
main = print (ask (Both Length (Has 'k')) "skolem")
