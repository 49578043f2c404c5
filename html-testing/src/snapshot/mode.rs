//! What a run may write, and how the environment says so.

use std::env;

/// What a check does about a snapshot that is missing or different.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SnapshotMode {
    /// A missing snapshot is written and passes. A different one fails.
    WriteMissing,
    /// A missing or different snapshot fails.
    Verify,
    /// A missing or different snapshot is written and passes, and one in an older format is upgraded.
    Update,
}

impl SnapshotMode {
    /// The mode that the macros use.
    ///
    /// It is [`Update`](Self::Update) if `UPDATE` or `UPDATE_SNAPSHOTS` is `1` or `true`. Otherwise
    /// it is [`Verify`](Self::Verify) if `CI` is set to anything but nothing, `0` or `false`, and
    /// else [`WriteMissing`](Self::WriteMissing).
    pub fn from_env() -> Self {
        let is_on = |name| matches!(setting(name).as_str(), "1" | "true");
        if is_on("UPDATE") || is_on("UPDATE_SNAPSHOTS") {
            Self::Update
        } else if matches!(setting("CI").as_str(), "" | "0" | "false") {
            Self::WriteMissing
        } else {
            Self::Verify
        }
    }
}

/// Trimmed, because `set UPDATE=1 && …` in cmd.exe keeps the space.
fn setting(name: &str) -> String {
    let value = env::var_os(name).unwrap_or_default();
    value.to_string_lossy().trim().to_ascii_lowercase()
}
