-- | What each packed type says when it is misused: what a program compiled by GHC prints.
module Skolem.Packed.Messages (strictText, lazyText, strictBytes, lazyBytes, shortBytes) where

import Skolem.Packed.Class (Misuse (..))

strictText, lazyText, strictBytes, lazyBytes, shortBytes :: Misuse -> String
strictText = text "Data.Text."
lazyText = text "Data.Text.Lazy."
strictBytes problem = case problem of
  NoElement operation -> "Data.ByteString." ++ operation ++ ": empty ByteString"
  BadIndex at count
    | at < 0 -> "Data.ByteString.index: negative index: " ++ show at
    | otherwise -> "Data.ByteString.index: index too large: " ++ show at ++ ", length = " ++ show count
  NegativeTimes -> "stimes @ByteString: non-negative multiplier expected"
lazyBytes problem = case problem of
  NoElement operation -> "Data.ByteString.Lazy." ++ operation ++ ": empty ByteString"
  BadIndex at count
    | at < 0 -> "Data.ByteString.Lazy.index: negative index: " ++ show at
    | otherwise -> "Data.ByteString.Lazy.index: index too large: " ++ show (at - count)
  NegativeTimes -> "stimes: non-negative multiplier expected"
shortBytes problem = case problem of
  NoElement operation
    | operation `elem` ["foldl1", "foldl1'", "foldr1"] -> "Prelude." ++ operation ++ ": empty list"
    | otherwise -> "Data.ByteString.Short." ++ operation ++ ": empty ShortByteString"
  BadIndex at count ->
    "Data.ByteString.Short.index: error in array index: " ++ show at ++ " not in range [0.." ++ show count ++ "]"
  NegativeTimes -> "stimesMonoid: negative multiplier"

text :: String -> Misuse -> String
text home problem = case problem of
  NoElement "head" -> streams ++ "head: Empty stream"
  NoElement operation
    | operation `elem` ["maximum", "minimum", "foldl1", "foldl1'", "foldr1"] ->
        streams ++ filter (/= '\'') operation ++ ": Internal error"
    | otherwise -> home ++ operation ++ ": empty input"
  BadIndex at _ -> streams ++ if at < 0 then "index: Negative index" else "index: Index too large"
  NegativeTimes -> home ++ "stimes: given number is negative!"
  where
    streams :: String
    streams = "Data.Text.Internal.Fusion.Common."
