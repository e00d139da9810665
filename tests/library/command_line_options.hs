import System.Console.GetOpt

options :: [OptDescr String]
options =
  [ Option "vV" ["verbose"] (NoArg "verbose") "say more"
  , Option "" ["version", "release"] (NoArg "version") "which one\nthis is"
  , Option "o" ["out"] (ReqArg ("out " ++) "FILE") ""
  , Option "j" ["outer-jobs"] (OptArg (("jobs " ++) . show) "N") "at once"
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage:" options)
  print (usageInfo "Nothing to say" [])
  mapM_ (print . getOpt Permute options . words)
    [ "a -vVofile b -j -j3 - --out x --outer-jobs=2 --outer 5"
    , "--rel --out= -vxo -- -- -v"
    , "--ver --verbose=1 --what=2 -o"
    ]
  print (getOpt RequireOrder options (words "-v a -v -- b"))
  print (getOpt' (ReturnInOrder reverse) options (words "ab -z -v -- -v"))
