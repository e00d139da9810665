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
    Data.ByteString Data.Containers Data.Data Data.Dynamic Data.Enum Data.Fixed Data.Foldable1
    Data.Functor Data.Graph Data.IntMap Data.IntSet Data.List Data.Map Data.STRef Data.Semigroup Data.Sequence
    Data.Set Data.Text Data.Time Data.Tree Data.Type Data.Unique Data.Version Debug.Trace Distribution Foreign GHC
    Language.Haskell Numeric System.CPUTime System.Cmd System.Console System.Directory System.Environment
    System.FilePath System.IO System.Info System.Mem System.OsPath System.OsString System.Posix System.Process
    System.Timeout Text.Parsec Text.ParserCombinators Text.PrettyPrint Text.Read Text.Show Text.XHtml Trace.Hpc
    Type.Reflection Unsafe.Coerce";

/// For a module that we have, the names that only GHC's version of it exports. A `*` at either end stands for any text.
#[rustfmt::skip]
const LACKING: &[(&str, &str)] = &[
    ("Control.Concurrent.MVar", "addMVarFinalizer mkWeakMVar"),
    ("Control.Exception", "ExceptionWithContext addExceptionContext annotateIO getMaskingState someExceptionContext
        throwTo"),
    ("Control.Exception.Base", "NoMatchingContinuationPrompt getMaskingState impossibleConstraintError impossibleError
        nestedAtomically noMatchingContinuationPrompt noMethodBindingError nonExhaustiveGuardsError nonTermination
        patError recConError recSelError throwTo typeError"),
    ("Data.Array.Base", "*IOArray *ST *UArray *_SCALE bOOL_* memcpy_* nullStablePtr safe_scale
        unsafeNewArraySTUArray_"),
    ("Data.Array.Unsafe", "castIOUArray castSTUArray unsafeForeignPtrToStorableArray"),
    ("Data.ByteString", "packCString* useAsCString*"),
    ("Data.ByteString.Char8", "packCString* useAsCString*"),
    ("Data.ByteString.Short", "SBS ShortByteString packCString* unShortByteString useAsCString*"),
    ("Data.ByteString.Unsafe", "unsafeFinalize unsafePack* unsafeUseAsCString*"),
    ("Data.Data", "trLiftedRep"),
    ("Data.IORef", "mkWeakIORef"),
    ("Data.IntSet", "showTree showTreeWith"),
    ("Data.Kind", "FUN"),
    ("Data.Text", "unpackCString*"),
    ("Data.Text.Encoding", "StrictBuilder StrictTextBuilder Utf8State decodeUtf8Chunk decodeUtf8More
        encodeUtf8BuilderEscaped startUtf8State strictBuilderToText textToStrictBuilder validateUtf8*"),
    ("Data.Text.Lazy.Encoding", "encodeUtf8BuilderEscaped"),
    ("Data.Typeable", "trLiftedRep"),
    ("Foreign", "*ForeignPtr* Finalizer* Pool Storable advancePtr alignment alloca* calloc* castPtrToStablePtr
        castStablePtrToPtr copyArray copyBytes fillBytes finalizerFree free freePool lengthArray0 malloc* moveArray
        moveBytes new newArray* newPool peek* poke* pooled* realloc* sizeOf throwIf* void with withArray* withPool"),
    ("Foreign.C", "*CAString* *CString* *CWString* Errno charIsRepresentable e2BIG eA* eB* eC* eD* eE* eF* eH* eI* eL*
        eM* eN* eO* eP* eR* eS* eT* eU* eW* eX* errnoToIOError getErrno isValidErrno resetErrno throwErrno*"),
    ("Foreign.C.String", "*CAString* *CString* *CWString* charIsRepresentable"),
    ("Foreign.Marshal.Utils", "copyBytes fillBytes moveBytes new with"),
    ("Foreign.StablePtr", "castPtrToStablePtr castStablePtrToPtr"),
    ("GHC.Arr", "Array STArray adjust badSafeIndex cmpArray cmpIntArray done eqArray fill lessSafeIndex negRange
        unsafeAccumArray' unsafeArray' unsafeThawSTArray"),
    ("GHC.Base", "*# *Box BCO FUN KindBndr KindRep* Module O Opaque TrName* TyCon TypeLit* absentErr divModInt
        leftSection mapFB quotRemInt reallyUnsafePtrEquality rightSection shift_mask"),
    ("GHC.Classes", "*# CSolo CTuple* CUnit"),
    ("GHC.Err", "absentErr"),
    ("GHC.Exception", "showCCSStack"),
    ("GHC.Exts", "*# *Box BCO FUN ForceSpecConstr FunPtr KindRep* NoSpecConstr Ptr SpecConstrAnnotation TrName* TypeLit*
        leftSection reallyUnsafePtrEquality rightSection traceEvent"),
    ("GHC.Fingerprint", "fingerprintData getFileHash"),
    ("GHC.Float", "*# *Double *Float clamp expt expts expts10 formatRealFloatAlt fromRat'* integerToBinaryFloat'
        isDouble* isFloat* log1mexpOrd maxExpt maxExpt10 minExpt roundTo stg*"),
    ("GHC.IO", "catchAny catchException getMaskingState liftIO mkUserError mplusIO noDuplicate unsafeDupableInterleaveIO
        unsafeUnmask"),
    ("GHC.IO.Exception", "allocationLimitExceeded assertError blockedIndefinitelyOn* cannotCompact* untangle"),
    ("GHC.IO.Handle", "ExclusiveLock LockMode SharedLock hClose_help hDuplicate hDuplicateTo hFlushAll hGetBuf
        hGetBufNonBlocking hLock hPutBuf hPutBufNonBlocking hShow hTryLock mkDuplexHandle mkFileHandle"),
    ("GHC.IO.Unsafe", "noDuplicate unsafeDupableInterleaveIO"),
    ("GHC.IORef", "IORef atomicModifyIORef2 atomicModifyIORef2Lazy atomicModifyIORefP"),
    ("GHC.Int", "*# eqInt* geInt* gtInt* leInt* ltInt* neInt*"),
    ("GHC.Integer", "*# *Integer integerToInt integerToWord"),
    ("GHC.MVar", "MVar addMVarFinalizer"),
    ("GHC.Natural", "*# BigNat bitNatural isValidNatural mkNatural unBigNat"),
    ("GHC.Num", "IN IP IS NB NS integer* natural*"),
    ("GHC.Num.Integer", "IN IP IS integer*"),
    ("GHC.Num.Natural", "NB NS natural*"),
    ("GHC.Prim", "*# BCO FUN leftSection rightSection"),
    ("GHC.Real", "Base10 Base2 FractionalExponentBase ^%^ ^^%^^ mkRational* powImpl powImplAcc"),
    ("GHC.ST", "STret liftST"),
    ("GHC.STRef", "STRef"),
    ("GHC.Show", "showMultiLineString"),
    ("GHC.Stack", "CostCentre CostCentreStack ccLabel ccModule ccSrcSpan ccsCC ccsParent ccsToStrings clearCCS
        errorWithStackTrace getCCSOf getCurrentCCS renderStack"),
    ("GHC.Tuple", "Tuple*"),
    ("GHC.Types", "*# *Box KindBndr KindRep* Module TrName* TyCon TypeLit*"),
    ("GHC.Unicode", "unicodeVersion"),
    ("GHC.Word", "*# eqWord* geWord* gtWord* leWord* ltWord* neWord*"),
    ("System.Environment", "executablePath getExecutablePath"),
    ("System.Environment.Blank", "getExecutablePath"),
    ("System.IO", "hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking hShow mkTextEncoding
        openBinaryTempFile* openTempFile* utf16* utf32* utf8_bom"),
    ("System.Mem", "disableAllocationLimit enableAllocationLimit getAllocationCounter setAllocationCounter"),
    ("Type.Reflection.Unsafe", "KindRep* TypeLit* mkTrCon mkTyCon tyConKindArgs tyConKindRep"),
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
