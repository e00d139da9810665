{-# LANGUAGE ExtendedLiterals, MagicHash #-}
import GHC.Exts

data Sample = Sample Int# Word# Char# Double# Int8# | Named {level :: Float#}
  deriving (Eq, Ord, Show)

main :: IO ()
main = do
  let low = Sample -4# 7## 'q'# 0.5## 9#Int8
      high = Sample -4# 7## 'q'# 0.75## -9#Int8
  mapM_ print [low, high, Named -1.5#]
  print (low == low, low == high, compare low high, Named 0.0# > high)
