//! The page of `skolem core --html`, in a real browser: `cargo test --test page -- --ignored`.

#![cfg(unix)]

mod browser;

use std::process::Command;

use browser::Browser;
use serde_json::Value;

const WIDTHS: [u32; 3] = [1440, 1024, 390];
/// Low, so that panes have to scroll, and there is little to draw.
const HEIGHT: u32 = 480;
const IS_READY: &str = "document.querySelector('[aria-busy=false]')";

/// Saves these files, and opens the page of the first.
fn open(browser: &mut Browser, files: &[(&str, &str)], flags: &[&str]) {
    files.iter().for_each(|(name, text)| std::fs::write(browser.folder.path().join(name), text).unwrap());
    let mut skolem = Command::new(env!("CARGO_BIN_EXE_skolem"));
    skolem.current_dir(&browser.folder).args(["core", files[0].0, "--html", "page.html"]).args(flags);
    assert!(skolem.status().unwrap().success());
    reload(browser);
}

fn reload(browser: &mut Browser) {
    browser.open(&format!("file://{}/page.html", browser.folder.path().display()), IS_READY);
}

fn choose(browser: &mut Browser, view: &str) {
    browser.evaluate(&format!("document.querySelector('[value={view:?}]').click()"));
    browser.wait_for(IS_READY);
}

fn press(browser: &mut Browser, keys: &[&str]) {
    browser.press(keys);
    browser.wait_for(IS_READY);
}

/// Starting Chromium costs more than all the rest, so one serves for everything.
#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_a_browser() {
    let browser = &mut Browser::start();
    browser.resize(WIDTHS[0], HEIGHT);
    open(browser, &[("Page.hs", include_str!("core/Page.hs"))], &[]);
    program_text_stays_text(browser);
    the_source_is_highlighted(browser);
    the_pointer_links_source_and_core(browser);
    the_paper_view_is_linked_to_both(browser);
    derivations_and_steps_are_linked_to_the_source(browser);
    it_follows_the_colour_scheme(browser);
    reload(browser);
    the_keyboard_reaches_the_views_and_switches(browser);
    for width in WIDTHS {
        browser.resize(width, HEIGHT);
        the_keyboard_moves_through_the_panes(browser);
    }
    nothing_scrolls_sideways(browser);
    a_long_program_gets_elements_only_where_it_is_seen(browser);
    a_program_that_never_ends_is_cut_short_and_has_no_effects(browser);
    assert_eq!(browser.complaints, [] as [Value; 0]);
}

fn program_text_stays_text(browser: &mut Browser) {
    assert_eq!(browser.text("#source"), include_str!("core/Page.hs"));
    assert!(browser.text("#core").contains("</script><script>document.title = 'broken'</script><!--"));
    assert_eq!(browser.evaluate("document.title"), "Page.hs: source and Core");
}

fn the_source_is_highlighted(browser: &mut Browser) {
    browser.wait_for("document.querySelector('#source p')");
    assert_eq!(browser.text("#source .keyword"), "datawhereforall");
    assert!(browser.text("#source .comment").ends_with("𝔽𝔽 <b>&amp;</b>"));
    assert!(browser.text("#source .constructor").starts_with("NumberNotCountNumberNotCount"));
    assert!(browser.text("#source .type").ends_with("ExpraahiddenIO"));
}

fn the_pointer_links_source_and_core(browser: &mut Browser) {
    browser.point("core", "|not (eval");
    assert_eq!(browser.text("#source .linked"), "not");
    browser.point("source", "|length [x]");
    assert_eq!(browser.text("#core .linked"), "length");

    browser.point("source", "eval (|Not x)");
    assert_eq!(browser.text("#core .linked"), "Not (co :: a ~N Bool) (x :: Expr Bool)");

    browser.point("core", "length @[] $Foldable([]) @|hidden");
    assert_eq!((browser.text("#core .binder"), browser.text("#source .binder")), ("hidden".into(), "hidden".into()));
    assert!(browser.text("#status").starts_with("hidden is bound on line 15 of Page.hs"));

    browser.point("core", "n ▷ sub (|sym");
    assert!(browser.text("#status").ends_with("proves Int ~N a"), "{}", browser.text("#status"));
    assert_eq!(browser.text("#source .linked"), "n");
}

fn the_paper_view_is_linked_to_both(browser: &mut Browser) {
    browser.point("paper", "|Not coNot x");
    assert_eq!(browser.text("#source .linked"), "(Not x)");
    assert_eq!(browser.text("#core .linked"), "Not (co :: a ~N Bool) (x :: Expr Bool)");
}

fn derivations_and_steps_are_linked_to_the_source(browser: &mut Browser) {
    choose(browser, "derivation");
    assert!(browser.text("#derivation .linked").starts_with("PatCon"), "a new view turns to what was linked");
    browser.point("source", "|length [x]");
    assert!(browser.text("#derivation .linked").starts_with("VarConQ ⊢ length : [hidden] -> Int"));
    browser.point("derivation", "|PatConTyApp");
    assert!(browser.text("#source .linked").contains("Count @hidden x"));
    assert!(browser.text("#status").contains("Type Variables in Patterns"));

    choose(browser, "steps");
    browser.point("steps", "|definition of main");
    assert!(browser.text("#steps .redex").starts_with("main") && browser.text("#steps").contains("output: \"1\\n\""));
    browser.point("source", "|length [x]");
    assert!(browser.text("#steps .redex.linked").starts_with("length"), "{}", browser.text("#steps .linked"));
}

fn it_follows_the_colour_scheme(browser: &mut Browser) {
    assert_eq!(browser.background("dark"), "rgb(20, 23, 28)");
    assert_eq!(browser.background("light"), "rgb(255, 255, 255)");
}

fn the_keyboard_reaches_the_views_and_switches(browser: &mut Browser) {
    choose(browser, "paper");
    press(browser, &["Tab", "ArrowLeft"]);
    assert_eq!(browser.text("section:not([hidden]) h2"), "SourceEvaluation");
    press(browser, &["ArrowRight", "ArrowRight"]);
    for (gone, kept) in [("@hidden", "▷"), ("▷", "$Foldable"), ("$Foldable", "length")] {
        assert!(browser.text("#core").contains(gone));
        press(browser, &["Tab", " "]);
        let core = browser.text("#core");
        assert!(!core.contains(gone) && core.contains(kept), "{core}");
    }
    browser.press(&["Tab"]);
}

/// It starts and ends in the source.
fn the_keyboard_moves_through_the_panes(browser: &mut Browser) {
    browser.press(&["Home", "End", "ArrowUp", "ArrowDown", "ArrowRight", "ArrowRight"]);
    assert_eq!((browser.text("#source .cursor"), browser.text("#core .linked")), ("print".into(), "print".into()));
    assert!(is_in_view(browser, "#source .cursor") && is_in_view(browser, "#core .linked"));
    browser.press(&["Tab", "ArrowRight"]);
    assert_eq!((browser.text("#core .cursor"), browser.text("#source .linked")), ("print".into(), "print".into()));
    browser.press(&["Escape"]);
    assert_eq!(browser.text(".linked"), "");
    browser.evaluate("document.getElementById('source').focus()");
}

fn is_in_view(browser: &mut Browser, selector: &str) -> bool {
    browser.evaluate(&format!(
        "{{ const element = document.querySelector({selector:?}), box = element.getBoundingClientRect();
            document.elementFromPoint(box.x + 1, box.y + box.height / 2) == element }}"
    )) == true
}

fn nothing_scrolls_sideways(browser: &mut Browser) {
    let name = "a".repeat(150);
    let nested = (0..10).fold("'x'".to_string(), |inner, _| format!("case () of () -> id ({inner})"));
    let program = format!("{name} = {nested}\nmain = print (\"{name}\", {name})\n");
    open(browser, &[(&format!("{name}.hs"), &program)], &[]);
    // A block clips what overflows it, so the lines are measured too.
    let too_wide = "[...document.querySelectorAll('html, body *:not(span, input)')]
        .filter(it => it.scrollWidth > it.clientWidth || it.getBoundingClientRect().right > innerWidth)
        .map(it => it.tagName + '#' + it.id).join()";
    for view in ["paper", "core", "paper core", "derivation", "steps"] {
        choose(browser, view);
        browser.wait_for("document.querySelector('section + section:not([hidden]) p')");
        for width in WIDTHS {
            browser.resize(width, HEIGHT);
            assert_eq!(browser.evaluate(too_wide), "", "{view} at {width}");
        }
    }
}

fn a_long_program_gets_elements_only_where_it_is_seen(browser: &mut Browser) {
    let many: String = (0..40).map(|n| format!("f{n} x{n} = not x{n}{}", "\n".repeat(10))).collect();
    let files =
        [("Main.hs", "import Many\nmain = print (f0 True)"), ("Many.hs", &format!("module Many where\n{many}"))];
    open(browser, &files, &["--view", "paper"]);
    browser.point("source", "f39 |x39");
    assert!(browser.text("#status").starts_with("x39 is bound on line 392 of Many.hs"), "{}", browser.text("#status"));
    assert_eq!(browser.text("#paper .use"), "x39");
    assert!(is_in_view(browser, "#paper .binder"));
    assert!(browser.text("#source").contains("f20 ") && !browser.text("#source p").contains("f20 "));
}

fn a_program_that_never_ends_is_cut_short_and_has_no_effects(browser: &mut Browser) {
    let program = "count :: Integer -> a\ncount n = count $! n + 1\nnever = count 0 :: Bool\n\
                   main = writeFile \"Written.txt\" \"x\"\n";
    open(browser, &[("Loop.hs", program)], &[]);
    choose(browser, "steps");
    let steps = browser.text("#steps");
    assert!(steps.contains("ermission denied") && steps.contains("no room for more"), "{steps}");
    assert!(!browser.folder.path().join("Written.txt").exists());
}
