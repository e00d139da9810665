//! Between URIs and the names of sources.

use std::path::{Path, PathBuf};

use lsp_types::Uri;

use crate::command::workspace::real_path;

fn encode(text: &str, kept: &str) -> String {
    let is_kept = |byte: u8| byte.is_ascii_alphanumeric() || kept.as_bytes().contains(&byte);
    text.bytes().map(|byte| if is_kept(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }).collect()
}

/// Escapes what some editors leave as it is, though no URI may have it.
pub fn tidy(uri: &str) -> String {
    encode(uri, "-._~:/?#@!$&'()*+,;=%")
}

/// The real path of its file. For any other buffer it is the URI itself, which is no absolute path.
pub fn file_name(uri: &Uri) -> String {
    match spelt_path(uri) {
        Some(path) => real_path(&path).to_string_lossy().into_owned(),
        None => uri.as_str().to_string(),
    }
}

pub fn spelt_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    let path = uri.path().as_estr().decode().into_string().ok()?;
    let host = uri.authority().map(|it| it.as_str()).filter(|host| !["", "localhost"].contains(host));
    let path = PathBuf::from(match host {
        Some(host) if cfg!(windows) => format!("//{host}{path}"),
        Some(_) => return None,
        None if cfg!(windows) => path.trim_start_matches('/').to_string(),
        None => path.into_owned(),
    });
    path.is_absolute().then_some(path)
}

pub fn of_path(path: &Path) -> Option<Uri> {
    let text = path.to_str().filter(|_| path.is_absolute())?;
    let text = match text.trim_start_matches(r"\\?\") {
        _ if !cfg!(windows) => text.to_string(),
        rest if let Some(shared) = rest.strip_prefix(r"UNC\").or(rest.strip_prefix(r"\\")) => shared.replace('\\', "/"),
        rest => format!("/{}", rest.replace('\\', "/")),
    };
    format!("file://{}", encode(&text, "-._~/:")).parse().ok()
}
