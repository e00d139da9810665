module Broken where

first = (1 + 2

fine = 3

second = if fine then 1

data Third = lower Int

fourth x = case x of
  0 = 1
