module Helpers where
