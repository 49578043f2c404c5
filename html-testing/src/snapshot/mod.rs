//! Snapshots: one store for HTML, text, JSON, XML and workbooks, and folders of fixtures on top of it.

mod claims;
mod disk;
mod file;
#[cfg(feature = "fixtures")]
mod fixtures;
mod formats;
mod macros;
mod mode;
mod naming;
mod pages;
mod site;
mod store;
mod usage;

pub use file::SnapshotFile;
#[cfg(feature = "fixtures")]
pub use fixtures::{Fixture, Fixtures};
pub use mode::SnapshotMode;
#[doc(hidden)]
pub use site::Site as __SnapshotSite;
