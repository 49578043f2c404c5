//! Tells `cargo html snapshots unused` which files the tests ask for.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::{env, process};

use super::disk;
use crate::error::Error;

/// Adds `path` and a NUL to this process's list, if a folder for such lists is given. A failure
/// fails the test, since a list with a gap would make the file seem unused.
pub(super) fn record(path: &Path) -> Result<(), Error> {
    let Some(folder) = env::var_os("HTML_TESTING_RECORD") else {
        return Ok(());
    };
    let list = Path::new(&folder).join(process::id().to_string());
    let entry = [path.as_os_str().as_encoded_bytes(), b"\0"].concat();
    let file = File::options().append(true).create(true).open(&list);
    file.and_then(|mut file| file.write_all(&entry))
        .map_err(|cause| disk::failure("write", &list, &cause))
}
