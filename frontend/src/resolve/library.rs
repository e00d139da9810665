//! What GHC's libraries have and ours does not, so that using it is `unsupported` and no mistake.

use super::Resolver;
use super::globals::Source;
use crate::problem::ModuleFault;
use crate::surface::Path;
use crate::symbol::Symbol;

/// The modules of the packages that come with GHC. Each stands for those below it too.
const GHC_MODULES: &str = "
    Control.Applicative Control.Arrow Control.Category Control.Concurrent Control.DeepSeq Control.Exception
    Control.Monad Data.Array Data.Bifoldable Data.Bifoldable1 Data.Bifunctor Data.Binary Data.Bitraversable Data.Bits
    Data.Bounded Data.ByteString Data.Containers Data.Data Data.Dynamic Data.Enum Data.Fixed Data.Foldable1
    Data.Functor Data.Graph Data.IntMap Data.IntSet Data.List Data.Map Data.STRef Data.Semigroup Data.Sequence
    Data.Set Data.Text Data.Time Data.Tree Data.Type Data.Unique Data.Version Debug.Trace Distribution Foreign GHC
    Language.Haskell Numeric System.CPUTime System.Cmd System.Console System.Directory System.Environment
    System.FilePath System.IO System.Info System.Mem System.OsPath System.OsString System.Posix System.Process
    System.Timeout Text.Parsec Text.ParserCombinators Text.PrettyPrint Text.Read Text.Show Text.XHtml Trace.Hpc
    Type.Reflection Unsafe.Coerce";

/// For a module that we have, the names that only GHC's version of it exports. A `*` at either end stands for any text.
#[rustfmt::skip]
const LACKING: &[(&str, &str)] = &[
    ("Control.Exception", "AllocationLimitExceeded BlockedIndefinitelyOnMVar BlockedIndefinitelyOnSTM CompactionFailed
        Deadlock ExceptionWithContext MaskedInterruptible MaskedUninterruptible MaskingState NestedAtomically Unmasked
        addExceptionContext annotateIO backtraceDesired getMaskingState someExceptionContext throwTo"),
    ("Data.ByteString", "packCString* useAsCString*"),
    ("Data.ByteString.Char8", "packCString* useAsCString*"),
    ("Data.ByteString.Short", "SBS packCString* unShortByteString useAsCString*"),
    ("Data.ByteString.Unsafe", "unsafeFinalize unsafePack* unsafeUseAsCString*"),
    ("Data.Data", "trLiftedRep tyConFingerprint typeRepFingerprint"),
    ("Data.IORef", "mkWeakIORef"),
    ("Data.IntSet", "showTree showTreeWith"),
    ("Data.Kind", "FUN"),
    ("Data.Text", "unpackCString*"),
    ("Data.Text.Encoding", "StrictBuilder StrictTextBuilder Utf8State decodeUtf8Chunk decodeUtf8More
        encodeUtf8BuilderEscaped startUtf8State strictBuilderToText textToStrictBuilder validateUtf8*"),
    ("Data.Text.Lazy.Encoding", "encodeUtf8BuilderEscaped"),
    ("Data.Typeable", "trLiftedRep tyConFingerprint typeRepFingerprint"),
    ("Debug.Trace", "flushEventLog putTraceMsg traceEvent traceEventIO traceEventWith traceMarker traceMarkerIO"),
    ("Foreign", "*ForeignPtr* Finalizer* Pool Storable advancePtr alignment alloca* calloc* castPtrToStablePtr
        castStablePtrToPtr copyArray copyBytes fillBytes finalizerFree free freePool lengthArray0 malloc* moveArray
        moveBytes new newArray* newPool peek* poke* pooled* realloc* sizeOf throwIf* void with withArray* withPool"),
    ("Foreign.C", "*CAString* *CString* *CWString* Errno charIsRepresentable e2BIG eACCES eAGAIN eBADF eEXIST eINTR
        eINVAL eIO eNO* eOK ePERM ePIPE eRANGE eWOULDBLOCK errnoToIOError getErrno isValidErrno resetErrno throwErrno*"),
    ("Foreign.C.String", "*CAString* *CString* *CWString* charIsRepresentable"),
    ("Foreign.Marshal.Utils", "copyBytes fillBytes moveBytes new with"),
    ("Foreign.StablePtr", "castPtrToStablePtr castStablePtrToPtr"),
    ("GHC.Base", "*# *Box BCO DataToTag FUN KindBndr KindRep* Many Module MultMul Multiplicity O One Opaque TrName*
        TyCon TypeLit* absentErr compareInt compareWord divModInt eqChar eqDouble eqFloat eqInt eqWord geInt geWord
        getTag gtInt gtWord leInt leWord leftSection ltInt ltWord mapFB neChar neInt neWord quotRemInt
        reallyUnsafePtrEquality rightSection shift_mask"),
    ("GHC.Exts", "*# *Box BCO DataToTag FUN ForceSpecConstr FunPtr KindRep* Many MultMul Multiplicity NoSpecConstr One
        Ptr SpecConstrAnnotation TrName* TypeLit* leftSection reallyUnsafePtrEquality rightSection traceEvent"),
    ("GHC.IO", "MaskedInterruptible MaskedUninterruptible MaskingState Unmasked catchAny catchException getMaskingState
        liftIO mkUserError mplusIO noDuplicate unsafeDupableInterleaveIO unsafeUnmask"),
    ("GHC.Int", "*# eqInt* geInt* gtInt* leInt* ltInt* neInt*"),
    ("GHC.Prim", "*# BCO FUN leftSection rightSection"),
    ("GHC.ST", "STret liftST"),
    ("GHC.Stack", "CostCentre CostCentreStack ccLabel ccModule ccSrcSpan ccsCC ccsParent ccsToStrings clearCCS
        errorWithStackTrace getCCSOf getCurrentCCS renderStack"),
    ("GHC.Types", "*# *Box KindBndr KindRep* Many Module MultMul Multiplicity One TrName* TyCon TypeLit*"),
    ("GHC.Word", "*# eqWord* geWord* gtWord* leWord* ltWord* neWord*"),
    ("System.Environment", "executablePath getExecutablePath"),
    ("System.IO", "AbsoluteSeek CRLF HandlePosn LF Newline NewlineMode RelativeSeek SeekFromEnd SeekMode char8
        hFileSize hGetBuf hGetBufNonBlocking hGetBufSome hGetEcho hGetPosn hIsSeekable hIsTerminalDevice hPutBuf
        hPutBufNonBlocking hReady hSeek hSetBinaryMode hSetEcho hSetFileSize hSetNewlineMode hSetPosn hShow hTell
        hWaitForInput inputNL latin1 mkTextEncoding nativeNewline nativeNewlineMode noNewlineTranslation openBinaryFile
        openBinaryTempFile openBinaryTempFileWithDefaultPermissions openTempFile openTempFileWithDefaultPermissions
        outputNL universalNewlineMode utf16 utf16be utf16le utf32 utf32be utf32le utf8_bom withBinaryFile"),
    ("Text.Read", "lift readP_to_Prec readPrec_to_P"),
];

pub(super) fn comes_with_ghc(module: &str) -> bool {
    let mut remainders = GHC_MODULES.split_whitespace().filter_map(|known| module.strip_prefix(known));
    remainders.any(|rest| rest.is_empty() || rest.starts_with('.'))
}

impl Resolver<'_> {
    /// The fault of using `path`, if one of the imports that `counts` would bring it in under GHC.
    pub(super) fn lacking_import(&self, path: Path, counts: impl Fn(&Source) -> bool) -> Option<ModuleFault> {
        let reaching = self.globals.imports().iter().filter(|source| match path.qualifier {
            Some(qualifier) => source.qualifier == qualifier,
            None => !source.qualified_only,
        });
        reaching.filter(|source| counts(source)).find_map(|source| self.lacking(source.module, path.text))
    }

    /// The fault of asking for `text`, if `module` exports it only under GHC.
    pub(super) fn lacking(&self, module: Symbol, text: Symbol) -> Option<ModuleFault> {
        let (_, names) = LACKING.iter().find(|(known, _)| *known == self.text(module) && !self.is_library)?;
        let is_meant = |known: &str| match (known.strip_prefix('*'), known.strip_suffix('*')) {
            (Some(_), Some(_)) => self.text(text).contains(known.trim_matches('*')),
            (Some(end), _) => self.text(text).ends_with(end),
            (_, Some(start)) => self.text(text).starts_with(start),
            _ => known == self.text(text),
        };
        let is_lacking = names.split_whitespace().any(is_meant);
        is_lacking.then_some(ModuleFault::UnsupportedExport { module, text })
    }
}
