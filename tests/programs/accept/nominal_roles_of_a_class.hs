{-# LANGUAGE RoleAnnotations #-}

-- Only a role that is not nominal needs IncoherentInstances.
module Example where

type role Convert nominal _
class Convert a b
