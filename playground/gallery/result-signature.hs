-- No argument of `ends` mentions `t`. A signature after the patterns
-- names the type of the result; GHC has since lost this form.

ends count :: [t] = take count upwards ++ [maxBound]
  where
    upwards :: [t]
    upwards = [minBound ..]

main = do
  print (ends 1 :: [Ordering])
  print (ends 2 :: String)
