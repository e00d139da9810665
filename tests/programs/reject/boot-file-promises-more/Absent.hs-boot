module Absent where
