{-# LANGUAGE QualifiedDo, RecursiveDo #-}
import qualified Steps as S

main = do
  print $ S.do { x <- ("one", 1); ("skip", ()); let { y = x + 1 }; ("end", y) }
  print $ S.do { Just x <- ("none", Nothing); ("end", x) }
  print $ S.mdo { ("start", ()); xs <- ("cycle", 'a' : ys); ys <- ("back", 'b' : xs); ("end", take 5 xs) }
  print $ S.mdo { [x] <- ("none", []); ("end", x) }
