{-# LANGUAGE ExplicitNamespaces #-}
module Example (Product (type (:*:))) where

data Product = Int :*: Int
