//! Programs that use real files. Each runs on the machine and in the stepper, and GHC 9.10 prints the same.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use super::*;

const HEADER: &str = "import System.Environment\nimport System.IO\nimport System.IO.Error\n\
    attempt action = catchIOError (action >> putStrLn \"done\") print\nmain = do\n";

const EVALUATORS: [&[&str]; 2] = [&["run", "Main.hs"], &["step", "--quiet", "Main.hs"]];

/// A folder with a program of these statements, and a file `log` with two more names.
fn prepared(statements: &[&str]) -> Folder {
    let program = format!("{HEADER}  {}\n", statements.join("\n  "));
    let folder = Folder::new().with("Main.hs", program).with("log", "one").with("latin", b"a\xe9!");
    let path = |name| folder.0.path().join(name);
    fs::hard_link(path("log"), path("hard")).unwrap();
    std::os::unix::fs::symlink("log", path("soft")).unwrap();
    std::os::unix::fs::symlink("cycle", path("cycle")).unwrap();
    folder
}

/// Each statement comes with the line that it prints, if any. `log` is what that file holds afterwards.
#[track_caller]
fn assert_runs(script: &[(&str, &str)], log: &str) {
    let (statements, lines): (Vec<&str>, Vec<&str>) = script.iter().copied().unzip();
    let expected: String = lines.iter().filter(|line| !line.is_empty()).map(|line| format!("{line}\n")).collect();
    for evaluator in EVALUATORS {
        let folder = prepared(&statements);
        assert_eq!(folder.skolem(evaluator), Answer::success(&expected), "{evaluator:?}");
        assert_eq!(fs::read_to_string(folder.0.path().join("log")).unwrap(), log, "{evaluator:?}");
    }
}

#[test]
fn a_file_that_is_being_read_is_not_emptied_under_any_name() {
    let script = [
        (r#"text <- readFile "log""#, ""),
        (r#"attempt (writeFile "log" (reverse text))"#, "log: withFile: resource busy (file is locked)"),
        (r#"attempt (writeFile "./log" "")"#, "./log: withFile: resource busy (file is locked)"),
        (r#"attempt (appendFile "hard" "x")"#, "hard: withFile: resource busy (file is locked)"),
        (r#"attempt (openFile "soft" ReadWriteMode)"#, "soft: openFile: resource busy (file is locked)"),
    ];
    assert_runs(&script, "one");
}

#[test]
fn a_lock_lasts_until_its_last_holder_is_done() {
    let script = [
        (r#"text <- readFile "log""#, ""),
        (r#"other <- openFile "hard" ReadMode"#, ""),
        ("hClose other >> hClose other >> putStrLn (take 3 text)", "one"),
        (r#"attempt (writeFile "log" "")"#, "log: withFile: resource busy (file is locked)"),
        ("print (length text)", "3"),
        (r#"writer <- openFile "log" WriteMode"#, ""),
        (r#"attempt (readFile "log")"#, "log: openFile: resource busy (file is locked)"),
        (r#"hPutStr writer "2" >> hClose writer"#, ""),
        (r#"attempt (appendFile "log" "3")"#, "done"),
        (r#"attempt (withFile "/dev/null" WriteMode (\_ -> writeFile "/dev/null" "x"))"#, "done"),
    ];
    assert_runs(&script, "23");
}

#[test]
fn the_systems_errors_keep_their_kind_and_words() {
    let script = [
        (r#"attempt (readFile "log/inner")"#, "log/inner: openFile: inappropriate type (Not a directory)"),
        (r#"attempt (readFile ".")"#, ".: openFile: inappropriate type (is a directory)"),
        (r#"attempt (writeFile "." "")"#, ".: withFile: inappropriate type (Is a directory)"),
        (r#"attempt (readFile "cycle")"#, "cycle: openFile: invalid argument (Too many levels of symbolic links)"),
        (
            r#"attempt (writeFile "log\0x" "")"#,
            "log\0x: withFile: invalid argument (FilePaths must not contain internal NUL code units.)",
        ),
        (r#"attempt (writeFile "/dev/full" "x")"#, "/dev/full: withFile: resource exhausted (No space left on device)"),
        (r#"full <- openFile "/dev/full" WriteMode"#, ""),
        ("hSetBuffering full NoBuffering", ""),
        ("attempt (hPutChar full 'x')", "/dev/full: hPutChar: resource exhausted (No space left on device)"),
    ];
    assert_runs(&script, "one");
}

#[test]
fn text_that_is_not_utf8_raises_in_both_directions() {
    let script = [
        (
            r#"attempt (writeFile "log" "ab\xD800z")"#,
            r"log: commitBuffer: invalid argument (cannot encode character '\55296')",
        ),
        (
            r#"attempt (readFile "latin" >>= print . length)"#,
            "latin: hGetContents: invalid argument (cannot decode byte sequence starting from 233)",
        ),
        (r#"attempt (writeFile "latin" "")"#, "done"),
    ];
    assert_runs(&script, "ab");
}

#[test]
fn a_write_goes_where_reading_stopped() {
    let script = [
        (r#"both <- openFile "log" ReadWriteMode"#, ""),
        ("hGetChar both >> hPutChar both 'r' >> hGetChar both >>= print", "'e'"),
    ];
    assert_runs(&script, "ore");
}

#[test]
fn an_argument_that_is_not_utf8_still_names_its_file() {
    let name = OsStr::from_bytes(b"caf\xe9");
    for evaluator in EVALUATORS {
        let folder = prepared(&["[name] <- getArgs", "print name", r#"writeFile name "found""#]);
        let mut command = folder.command(evaluator);
        command.arg("--").arg(name);
        assert_eq!(answer(command, ""), Answer::success("\"caf\\56553\"\n"));
        assert_eq!(fs::read(folder.0.path().join(name)).unwrap(), b"found");
    }
}

#[test]
fn a_position_counts_the_bytes_that_the_program_has_read() {
    let script = [
        (r#"both <- openFile "log" ReadWriteMode"#, ""),
        ("hGetChar both >> hTell both >>= print", "1"),
        ("mark <- hGetPosn both", ""),
        (r#"hSeek both SeekFromEnd 0 >> hPutStr both "!?" >> hFileSize both >>= print"#, "5"),
        ("hSeek both RelativeSeek (-3) >> hGetLine both >>= print", r#""e!?""#),
        ("hSetPosn mark >> hGetChar both >>= print", "'n'"),
        ("attempt (hSeek both AbsoluteSeek (-1))", "log: hSeek: invalid argument (Invalid argument)"),
        (
            "hSetFileSize both 4 >> hClose both >> attempt (hTell both)",
            "log: hGetPosn: illegal operation (handle is closed)",
        ),
        (
            r#"attempt (withFile "log" AppendMode (\end -> attempt (hSeek end AbsoluteSeek 0)))"#,
            "log: hSeek: illegal operation (handle is not seekable)\ndone",
        ),
    ];
    assert_runs(&script, "one!");
}

#[test]
fn binary_mode_and_latin_1_take_a_byte_for_a_character() {
    let script = [
        (
            r#"withBinaryFile "latin" ReadMode (\source -> hGetChar source >> (,) <$> hLookAhead source <*> hGetContents' source) >>= print"#,
            r#"('\233',"\233!")"#,
        ),
        (r#"sink <- openBinaryFile "log" WriteMode"#, ""),
        (r#"hPutStr sink "\xc3\x1a9" >> hGetEncoding sink >>= print"#, "Nothing"),
        (
            r"hSetEncoding sink latin1 >> attempt (hPutChar sink '\x1a9')",
            r"log: hPutChar: invalid argument (cannot encode character '\425')",
        ),
        (r"hSetBinaryMode sink False >> hPutChar sink '\xe9' >> hClose sink", ""),
    ];
    assert_runs(&script, "éé");
}

#[test]
fn line_ends_are_translated_on_request() {
    let script = [
        (r#"both <- openFile "log" ReadWriteMode"#, ""),
        (r#"hSetNewlineMode both (NewlineMode CRLF CRLF) >> hPutStrLn both "a\rb" >> hPutStr both "c\n""#, ""),
        ("hSeek both AbsoluteSeek 0 >> hGetLine both >>= print", r#""a\rb""#),
        ("hGetContents both >>= print", r#""c\n""#),
    ];
    assert_runs(&script, "a\rb\r\nc\r\n");
}

#[test]
fn a_file_is_no_terminal_and_is_always_ready() {
    let script = [
        (r#"source <- openFile "log" ReadMode"#, ""),
        (
            "hSetEcho source True >> mapM ($ source) [hGetEcho, hIsTerminalDevice, hReady, hIsSeekable] >>= print",
            "[False,False,True,True]",
        ),
        ("hGetLine source >> attempt (hReady source)", "log: hWaitForInput: end of file"),
    ];
    assert_runs(&script, "one");
}
