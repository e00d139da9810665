module Shapes where
