-- | The errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError,
    ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName,
    ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName,
    IOErrorType,
    isAlreadyExistsError, isAlreadyExistsErrorType, alreadyExistsErrorType,
    isDoesNotExistError, isDoesNotExistErrorType, doesNotExistErrorType,
    isAlreadyInUseError, isAlreadyInUseErrorType, alreadyInUseErrorType,
    isFullError, isFullErrorType, fullErrorType,
    isEOFError, isEOFErrorType, eofErrorType,
    isIllegalOperation, isIllegalOperationErrorType, illegalOperationErrorType,
    isPermissionError, isPermissionErrorType, permissionErrorType,
    isUserError, isUserErrorType, userErrorType,
    isResourceVanishedError, isResourceVanishedErrorType, resourceVanishedErrorType,
  )
where

import Skolem.Kernel

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location = IOError kind location ""

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle file =
  e {ioErrorLocation = location, ioErrorHandle = handle <|> ioErrorHandle e, ioErrorFile = file <|> ioErrorFile e}

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (\e -> return (Left e))

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catchIOError action (\e -> ioError (change e))

ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioErrorDescription e else show (ioErrorType e)

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e description = e {ioErrorDescription = description}

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioErrorType

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {ioErrorType = kind}

ioeGetLocation :: IOError -> String
ioeGetLocation = ioErrorLocation

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e {ioErrorLocation = location}

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioErrorHandle

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e {ioErrorHandle = Just handle}

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioErrorFile

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e file = e {ioErrorFile = Just file}

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType kind = kind == AlreadyExists

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError e = ioErrorType e == AlreadyExists

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType kind = kind == NoSuchThing

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError e = ioErrorType e == NoSuchThing

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType kind = kind == ResourceBusy

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError e = ioErrorType e == ResourceBusy

fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

isFullErrorType :: IOErrorType -> Bool
isFullErrorType kind = kind == ResourceExhausted

isFullError :: IOError -> Bool
isFullError e = ioErrorType e == ResourceExhausted

eofErrorType :: IOErrorType
eofErrorType = EndOfFile

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType kind = kind == EndOfFile

isEOFError :: IOError -> Bool
isEOFError e = ioErrorType e == EndOfFile

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType kind = kind == IllegalOperation

isIllegalOperation :: IOError -> Bool
isIllegalOperation e = ioErrorType e == IllegalOperation

permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType kind = kind == PermissionDenied

isPermissionError :: IOError -> Bool
isPermissionError e = ioErrorType e == PermissionDenied

userErrorType :: IOErrorType
userErrorType = UserError

isUserErrorType :: IOErrorType -> Bool
isUserErrorType kind = kind == UserError

isUserError :: IOError -> Bool
isUserError e = ioErrorType e == UserError

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType kind = kind == ResourceVanished

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError e = ioErrorType e == ResourceVanished
