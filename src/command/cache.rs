//! `skolem cache`

use std::io::ErrorKind;

use clap::Args;
use skolem_driver::report::printable;

use super::{Exit, output, workspace};

/// Show or clear the cache of checked packages
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem cache
  skolem cache --clear

Its folder is SKOLEM_CACHE_DIR, or else `skolem` in XDG_CACHE_HOME or ~/.cache.")]
pub struct Cache {
    /// Remove every entry
    #[arg(long)]
    clear: bool,
}

impl Cache {
    pub fn execute(self) -> Result<(), Exit> {
        let cache = workspace::Cache::find().ok_or_else(|| Exit::usage("there is no cache; set SKOLEM_CACHE_DIR"))?;
        let mut text = format!("{}\n", cache.folder.display());
        for entry in cache.entries() {
            if !self.clear {
                let packages =
                    entry.packages().map_or("unfinished or damaged".into(), |it| Vec::from_iter(it).join(" "));
                text += &format!("{:>6.1} MiB  {packages}\n", entry.size as f64 / f64::from(1 << 20));
            } else if let Some(error) =
                std::fs::remove_file(&entry.path).err().filter(|it| it.kind() != ErrorKind::NotFound)
            {
                return Err(Exit::usage(&format!("cannot remove `{}`: {error}", entry.path.display())));
            }
        }
        if self.clear { Ok(()) } else { output::print(&printable(&text)) }
    }
}
