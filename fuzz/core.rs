//! Any text gives Core or an error. The checker has a verdict on that Core, and what it accepts is
//! printed, read back and accepted again.
#![no_main]

use std::sync::LazyLock;

use skolem_systemf::check::Checked;
use skolem_systemf::syntax::Store;
use skolem_systemf::text::{self, Library};

static BUILT_IN: LazyLock<(Store, Checked)> = LazyLock::new(|| {
    let mut store = Store::default();
    let checked = Checked::new(&mut store);
    (store, checked)
});

/// The printed form, or the reason to refuse it.
fn reprint(source: &str) -> Result<String, String> {
    let (mut store, built_in) = BUILT_IN.clone();
    let modules = text::parse(source, &mut store, Library::unrestricted(&built_in)).map_err(|error| {
        assert!(source.get(error.span.start as usize..error.span.end as usize).is_some(), "{error:?}");
        error.message
    })?;
    let mut checked = built_in.clone();
    for module in &modules {
        if let Err(violations) = checked.add(&mut store, module.clone()) {
            return Err(text::explain(&violations[0], module, &store, &checked).to_string());
        }
    }
    Ok(text::print(&Vec::from_iter(&modules), &store, Library::unrestricted(&built_in), &Default::default()).text)
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(printed) = reprint(source)
        && let Err(reason) = reprint(&printed)
    {
        panic!("{reason}\n{printed}");
    }
});
