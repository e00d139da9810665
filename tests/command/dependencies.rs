//! Packages that cabal has downloaded, and the cache of checked ones.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::packages::{cabal, module};
use super::*;

const RUN: &[&str] = &["run", "--package", "ant", "Main.hs"];

/// The names are written as they are, even those that `tar` would refuse.
fn archive(files: &[(String, String)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(text.len() as u64);
        header.set_cksum();
        builder.append(&header, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap().finish().unwrap()
}

fn archive_path(store: &str, name: &str, version: &str) -> String {
    format!("{store}/packages/repository/{name}/{version}/{name}-{version}.tar.gz")
}

/// A package whose one module defines its name as its version.
fn release(name: &str, version: &str, exposed: &str, needs: &str) -> Vec<u8> {
    let sections = format!("library\n exposed-modules: {exposed}\n build-depends: base {needs}");
    archive(&[
        (format!("{name}-{version}/{name}.cabal"), cabal(name, &sections).replace("1.0", version)),
        (
            format!("{name}-{version}/{}.hs", exposed.replace('.', "/")),
            module(exposed, &[], &format!("{name} = \"{version} \"")),
        ),
        (format!("../{name}-{version}/{name}.cabal"), "this entry leads outside, and must be left out".into()),
    ])
}

impl Folder {
    fn with_download(self, name: &str, version: &str, exposed: &str, needs: &str) -> Folder {
        self.with(&archive_path(CABAL_FOLDER, name, version), release(name, version, exposed, needs))
    }

    /// Each entry with the number of its file, which changes when it is written again.
    fn entries(&self) -> Vec<(PathBuf, u64)> {
        let entries = self.0.path().join(CACHE_FOLDER).read_dir().into_iter().flatten().map(Result::unwrap);
        entries.map(|entry| (entry.path(), entry.metadata().unwrap().ino())).collect()
    }
}

fn ant() -> Folder {
    Folder::new().with_library("ant", "Ant").with("Main.hs", "import Ant\nmain = putStr ant")
}

#[test]
fn the_newest_download_that_fits_every_range_is_used() {
    let folder =
        ["1.9", "1.10", "2.1"].iter().fold(Folder::new(), |it, version| it.with_download("ant", version, "Ant", ""));
    let folder =
        folder.with_download("bee", "3", "Bee", ", ant < 1.10").with("Main.hs", "import Ant\nmain = putStr ant");
    let run = |needs: &str| {
        folder.write("p.cabal", cabal("p", &format!("executable p\n main-is: Main.hs\n build-depends: base, {needs}")));
        folder.skolem(&["run", "--no-cache"])
    };
    assert_eq!(run("ant"), Answer::success("2.1 "));
    assert_eq!(run("ant == 1.*"), Answer::success("1.10 "));
    assert_eq!(run("ant, bee"), Answer::success("1.9 "));
    run("ant ^>= 3").assert_fails(3, "needs the package `ant`");
    folder.skolem(&["check"]).assert_fails(3, "cabal has downloaded `1.9`, `1.10`, `2.1`");
}

#[test]
fn a_lone_file_finds_a_well_known_package_wherever_cabal_keeps_it() {
    for (store, variable, value) in [(".cabal", "HOME", ""), ("xdg/cabal", "XDG_CACHE_HOME", "xdg")] {
        let folder = Folder::new()
            .with(&archive_path(store, "split", "0.2"), release("split", "0.2", "Data.List.Split", ""))
            .with("Main.hs", "import Data.List.Split\nmain = putStr split");
        let mut command = folder.command(&["run", "Main.hs"]);
        command.env_remove("CABAL_DIR").env_remove("XDG_CACHE_HOME").env("HOME", folder.0.path());
        command.env(variable, folder.0.path().join(value));
        assert_eq!(answer(command, ""), Answer::success("0.2 "));
        assert!(folder.skolem(&["cache"]).stdout.ends_with(" split-0.2\n"));
    }
}

#[test]
fn a_damaged_archive_is_named() {
    let whole = release("split", "0.2", "Data.List.Split", "");
    for bytes in [&whole[..whole.len() / 2], &whole[..whole.len() - 3], b"text"] {
        let folder = Folder::new().with(&archive_path(CABAL_FOLDER, "split", "0.2"), bytes);
        folder.write("Main.hs", "import Data.List.Split\nmain = putStr split");
        folder.skolem(&["run", "Main.hs"]).assert_fails(2, "split-0.2.tar.gz`: ");
    }
}

#[test]
fn a_checked_package_is_kept_until_something_that_it_read_changes() {
    let folder = ant();
    assert_eq!(folder.skolem(RUN), Answer::success("ant "));
    let first = folder.entries();
    folder.write("Main.hs", "import Ant\nmain = putStr (reverse ant)");
    assert_eq!(folder.skolem(RUN), Answer::success(" tna"));
    assert_eq!((first.len(), &first), (1, &folder.entries()));

    let internal = folder.0.path().join("ant/Internal.hs");
    let (text, time) = (fs::read_to_string(&internal).unwrap(), internal.metadata().unwrap().modified().unwrap());
    fs::write(&internal, text.replace("ant ", "elk ")).unwrap();
    fs::File::open(&internal).unwrap().set_modified(time).unwrap();
    assert_eq!(folder.skolem(RUN), Answer::success(" kle"));

    folder.write("ant/Prelude.hs", "module Prelude where\nimport Nothing.Here");
    folder.skolem(RUN).assert_fails(1, "ant/Prelude.hs");
}

#[test]
fn flags_and_included_files_are_part_of_what_is_cached() {
    let sections =
        "flag big\nlibrary\n exposed-modules: Ant\n default-extensions: CPP\n if flag(big)\n  cpp-options: -DBIG";
    let folder = ant().with("ant/ant.cabal", cabal("ant", sections)).with("ant/name.h", "#define NAME \"one\"\n");
    let definition = "#include \"name.h\"\n#ifdef BIG\nant = NAME\n#else\nant = \"small\"\n#endif";
    folder.write("ant/Ant.hs", module("Ant", &[], definition));
    assert_eq!(folder.skolem(RUN), Answer::success("one"));
    assert_eq!(folder.skolem(&[RUN, &["--flag", "ant:-big"]].concat()), Answer::success("small"));
    folder.write("ant/name.h", "#define NAME \"two\"\n");
    assert_eq!(folder.skolem(RUN), Answer::success("two"));
}

#[test]
fn errors_are_the_same_with_and_without_the_cache() {
    let folder = ant().with("Main.hs", "import Ant\nmain = print (ant + 1 :: Int) >> ant");
    let answers = [folder.skolem(&[RUN, &["--no-cache"]].concat()), folder.skolem(RUN), folder.skolem(RUN)];
    answers[0].assert_fails(1, "Main.hs:2");
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:#?}");
}

#[test]
fn a_damaged_entry_is_made_again() {
    let folder = ant();
    folder.skolem(RUN);
    let (path, _) = folder.entries().remove(0);
    let whole = fs::read(&path).unwrap();
    let mut flipped = whole.clone();
    flipped[whole.len() / 2] ^= 1;
    for damaged in [&flipped[..], &whole[..whole.len() / 2], &[]] {
        fs::write(&path, damaged).unwrap();
        assert!(folder.skolem(&["cache"]).stdout.contains("damaged"));
        assert_eq!(folder.skolem(RUN), Answer::success("ant "));
        assert!(folder.skolem(&["cache"]).stdout.ends_with(" ant-1.0\n"));
    }
}

#[test]
fn runs_at_the_same_time_leave_one_whole_entry() {
    let folder = ant();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(folder.skolem(RUN), Answer::success("ant ")));
        }
    });
    let entries = folder.entries();
    assert_eq!(folder.skolem(RUN), Answer::success("ant "));
    assert_eq!((entries.len(), &entries), (1, &folder.entries()));
}

#[test]
fn another_skolem_does_not_use_the_entry() {
    let folder = ant();
    folder.skolem(RUN);
    let other = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    fs::hard_link(SKOLEM, other.path().join("skolem")).unwrap();
    let command = command(other.path().join("skolem").to_str().unwrap(), &folder.0, RUN);
    assert_eq!(answer(folder.isolated(command), ""), Answer::success("ant "));
    assert_eq!(folder.entries().len(), 2);
}

#[test]
fn the_cache_can_be_declined_cleared_or_impossible() {
    let folder = ant();
    assert_eq!(folder.skolem(&[RUN, &["--no-cache"]].concat()), Answer::success("ant "));
    assert_eq!(folder.entries(), []);

    folder.skolem(RUN);
    folder.write(&format!("{CACHE_FOLDER}/{}.killed.draft", "0".repeat(32)), "half");
    folder.write(&format!("{CACHE_FOLDER}/notes.checked"), "not ours");
    assert_eq!(folder.skolem(&["cache", "--clear"]), Answer::success(""));
    assert!(matches!(&folder.entries()[..], [(path, _)] if path.ends_with("notes.checked")));

    assert_eq!(ant().with(CACHE_FOLDER, "a file").skolem(RUN), Answer::success("ant "));
}

#[test]
fn a_flag_reaches_a_download_that_only_an_import_asks_for() {
    let sections = "flag whole\nlibrary\n exposed-modules: Fcf\n if flag(whole)\n  default-extensions: TemplateHaskell";
    let files =
        [("f/f.cabal", cabal("first-class-families", sections)), ("f/Fcf.hs", module("Fcf", &[], "word = \"part\""))];
    let path = archive_path(CABAL_FOLDER, "first-class-families", "1.0");
    let folder = Folder::new().with(&path, archive(&files.map(|(name, text)| (name.to_string(), text))));
    folder.write("Main.hs", "import Fcf\nmain = putStr word");
    folder.skolem(&["run", "Main.hs"]).assert_fails(3, "TemplateHaskell");
    assert_eq!(folder.skolem(&["run", "--flag", "first-class-families:-whole", "Main.hs"]), Answer::success("part"));
}
