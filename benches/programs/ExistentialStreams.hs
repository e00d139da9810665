{-# LANGUAGE BangPatterns, ExistentialQuantification #-}

-- Pipelines of streams that hide their state.
module Main (main) where

data Step state a = Done | Skip state | Yield a state

data Stream a = forall state. Stream (state -> Step state a) state

range :: Int -> Int -> Stream Int
range low high = Stream (\n -> if n > high then Done else Yield n (n + 1)) low

mapStream :: (a -> b) -> Stream a -> Stream b
mapStream f (Stream step start) = Stream next start
  where
    next state = case step state of
      Done -> Done
      Skip later -> Skip later
      Yield item later -> Yield (f item) later

filterStream :: (a -> Bool) -> Stream a -> Stream a
filterStream keep (Stream step start) = Stream next start
  where
    next state = case step state of
      Yield item later | not (keep item) -> Skip later
      other -> other

flatten :: (a -> Stream b) -> Stream a -> Stream b
flatten expand (Stream step start) = Stream next (start, Nothing)
  where
    next (outer, Nothing) = case step outer of
      Done -> Done
      Skip later -> Skip (later, Nothing)
      Yield item later -> Skip (later, Just (expand item))
    next (outer, Just (Stream innerStep inner)) = case innerStep inner of
      Done -> Skip (outer, Nothing)
      Skip later -> Skip (outer, Just (Stream innerStep later))
      Yield item later -> Yield item (outer, Just (Stream innerStep later))

foldStream :: (b -> a -> b) -> b -> Stream a -> b
foldStream f zero (Stream step start) = go zero start
  where
    go !total state = case step state of
      Done -> total
      Skip later -> go total later
      Yield item later -> go (f total item) later

main :: IO ()
main = print (foldStream (+) 0 (mapStream (* 3) (filterStream odd (flatten (range 1) (range 1 2000)))))
