module Deprecations (total, relic,
  older,
  Aged (..)) where

import Gone -- warns deprecations
import Old (Aged (..), Relic (..), fine, older, risky,
  ord) -- warns deprecations

total :: Int
total = fine
  + older -- warns deprecations
  + risky -- warns extended-warnings
  + gone -- warns deprecations
  + ord 'a' -- warns deprecations

relic ::
  Relic -- warns deprecations
relic =
  Shard -- warns deprecations

instance Aged Relic where -- warns deprecations orphans
  age = relic
