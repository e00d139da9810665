import Numeric

main :: IO ()
main = do
  print (showHex 255 "", showOct 8 "", showBin 5 "", showHex 0 "", showSigned showInt 7 (-3) "")
  let numbers = [0, 0.5, 2.5, 0.125, 0.004, 0.05, 9.995, 99.99, -1234.5678, 1e21, 1 / 0] :: [Double]
  sequence_
    [ putStrLn (unwords [format places x "" | x <- numbers])
      | format <- [showFFloat, showEFloat, showGFloat, showFFloatAlt, showGFloatAlt],
        places <- [Nothing, Just 0, Just 1, Just 3]
    ]
  putStrLn (unwords [showHFloat x "" | x <- 5.0e-324 : numbers])
  print (floatToDigits 10 123.456, floatToDigits 2 0.625, floatToDigits 16 0.1, floatToDigits 3 (0.5 :: Float), floatToDigits 2 1024)
  print (readHex "fFg", readOct "78", readDec "12.5", readBin "102", readDec "x" :: [(Int, String)])
  print (readFloat "1.5e2x", readSigned readDec "-12 a", readSigned readDec "(-1)", lexDigits "12a")
  print (log1p 1e-20, expm1 1e-20, log1pexp 1000)
