//! The macros of GHC 9.10.3 on 64-bit Linux, those of Cabal, and the headers that come with GHC.

use super::macros::Macros;

/// The packages that come with GHC, with their versions.
#[rustfmt::skip]
pub const GHC_PACKAGES: &[(&str, &str)] = &[
    ("Cabal", "3.12.1.0"), ("Cabal-syntax", "3.12.1.0"), ("array", "0.5.8.0"), ("base", "4.20.2.0"),
    ("binary", "0.8.9.3"), ("bytestring", "0.12.2.0"), ("containers", "0.7"), ("deepseq", "1.5.0.0"),
    ("directory", "1.3.8.5"), ("exceptions", "0.10.9"), ("filepath", "1.5.4.0"), ("ghc", "9.10.3"),
    ("ghc-bignum", "1.3"), ("ghc-boot", "9.10.3"), ("ghc-boot-th", "9.10.3"), ("ghc-compact", "0.1.0.0"),
    ("ghc-experimental", "9.1003.0"), ("ghc-heap", "9.10.3"), ("ghc-internal", "9.1003.0"),
    ("ghc-platform", "0.1.0.0"), ("ghc-prim", "0.12.0"), ("ghc-toolchain", "0.1.0.0"), ("ghci", "9.10.3"),
    ("haskeline", "0.8.2.1"), ("hpc", "0.7.0.2"), ("integer-gmp", "1.1"), ("mtl", "2.3.1"), ("os-string", "2.0.7"),
    ("parsec", "3.1.18.0"), ("pretty", "1.1.3.6"), ("process", "1.6.26.1"), ("semaphore-compat", "1.0.0"),
    ("stm", "2.5.3.1"), ("template-haskell", "2.22.0.0"), ("terminfo", "0.4.1.7"), ("text", "2.1.3"),
    ("time", "1.12.2"), ("transformers", "0.6.1.1"), ("unix", "2.8.7.0"), ("xhtml", "3000.2.2.1"),
];

/// `__GLASGOW_HASKELL_TH__` is left out, since there is no Template Haskell.
const COMPILER: &[&str] = &[
    "__GLASGOW_HASKELL__ 910",
    "__GLASGOW_HASKELL_FULL_VERSION__ \"9.10.3\"",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 3",
    "__GLASGOW_HASKELL_PATCHLEVEL2__ 0",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b) < 910 || (a)*100+(b) == 910 && ((c) < 3 || (c) == 3 && (d) <= 0))",
    "__IO_MANAGER_MIO__ 1",
    "linux_HOST_OS 1",
    "linux_BUILD_OS 1",
    "x86_64_HOST_ARCH 1",
    "x86_64_BUILD_ARCH 1",
];

const PLATFORM: &[&str] = &["HOST_OS \"linux\"", "HOST_ARCH \"x86_64\"", "BUILD_OS \"linux\"", "BUILD_ARCH \"x86_64\""];

const WORDS: &[&str] = &["WORD_SIZE_IN_BITS 64", "WORD_SIZE_IN_BITS_FLOAT 64.0", "TAG_BITS 3", "TAG_MASK 7"];

/// Each type has `SIZEOF_` and `ALIGNMENT_`, with this many bytes.
type Sizes = &'static [(u8, &'static str)];

const C_SIZES: Sizes = &[
    (1, "CHAR UNSIGNED_CHAR INT8_T UINT8_T"),
    (2, "SHORT UNSIGNED_SHORT INT16_T UINT16_T"),
    (4, "INT UNSIGNED_INT FLOAT INT32_T UINT32_T"),
    (8, "LONG UNSIGNED_LONG LONG_LONG UNSIGNED_LONG_LONG DOUBLE VOID_P INT64_T UINT64_T"),
];

const HASKELL_SIZES: Sizes = &[
    (1, "INT8 WORD8"),
    (2, "INT16 WORD16"),
    (4, "INT32 WORD32 HSCHAR HSFLOAT"),
    (8, "INT64 WORD64 HSINT HSWORD HSDOUBLE HSPTR HSFUNPTR HSSTABLEPTR"),
];

/// The Haskell types that stand for C's, each as `HTYPE_`.
const C_TYPES: &[(&str, &str)] = &[
    ("Int8", "CHAR SIGNED_CHAR"),
    ("Word8", "UNSIGNED_CHAR BOOL"),
    ("Int16", "SHORT"),
    ("Word16", "UNSIGNED_SHORT"),
    ("Int32", "INT WCHAR_T SIG_ATOMIC_T"),
    ("Word32", "UNSIGNED_INT"),
    ("Int64", "LONG LONG_LONG PTRDIFF_T INTPTR_T INTMAX_T SSIZE_T OFF_T TIME_T CLOCK_T"),
    ("Word64", "UNSIGNED_LONG UNSIGNED_LONG_LONG SIZE_T UINTPTR_T UINTMAX_T"),
    ("Float", "FLOAT"),
    ("Double", "DOUBLE"),
];

impl Macros {
    pub fn predefined(packages: Option<&[(String, String)]>) -> Macros {
        let mut macros = Macros::new();
        macros.define_all(COMPILER);
        match packages {
            Some(packages) => packages.iter().for_each(|(name, version)| macros.define_package(name, version)),
            None => GHC_PACKAGES.iter().for_each(|(name, version)| macros.define_package(name, version)),
        }
        macros
    }

    fn define_all(&mut self, definitions: &[impl AsRef<str>]) {
        for definition in definitions {
            self.define(definition.as_ref()).expect("a built-in macro is well formed");
        }
    }

    fn define_package(&mut self, name: &str, version: &str) {
        let name = name.replace(|part: char| !part.is_ascii_alphanumeric(), "_");
        let mut parts = version.split('.').map(|part| part.parse::<u64>().unwrap_or(0));
        let [x, y, z] = [(); 3].map(|()| parts.next().unwrap_or(0));
        self.define_all(&[
            format!("VERSION_{name} \"{version}\""),
            format!("MIN_VERSION_{name}(a,b,c) ((a) < {x} || (a) == {x} && ((b) < {y} || (b) == {y} && (c) <= {z}))"),
        ]);
    }

    fn define_sizes(&mut self, sizes: Sizes) {
        for (size, names) in sizes {
            for name in names.split(' ') {
                self.define_all(&[format!("SIZEOF_{name} {size}"), format!("ALIGNMENT_{name} {size}")]);
            }
        }
    }
}

/// Defines the macros of a header that comes with GHC or Cabal, and says whether `name` is one.
pub fn include(name: &str, macros: &mut Macros) -> bool {
    match name {
        "ghcversion.h" | "cabal_macros.h" => {}
        "ghcplatform.h" => macros.define_all(PLATFORM),
        "ghcautoconf.h" => macros.define_sizes(C_SIZES),
        "ghcconfig.h" => return include("ghcplatform.h", macros) && include("ghcautoconf.h", macros),
        "MachDeps.h" => {
            macros.define_sizes(HASKELL_SIZES);
            macros.define_all(WORDS);
            return include("ghcconfig.h", macros);
        }
        "HsBaseConfig.h" => {
            for (haskell, names) in C_TYPES {
                names.split(' ').for_each(|name| macros.define_all(&[format!("HTYPE_{name} {haskell}")]));
            }
        }
        _ => return false,
    }
    true
}
