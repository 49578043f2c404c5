//! Parsing, visible text and queries.

#[cfg(unix)]
mod browser;
mod cascade;
mod files;
mod limits;
mod locators;
mod messages;
mod names;
#[path = "../common/oracle.rs"]
mod oracle;
mod parsing;
mod queries;
mod text;
mod validity;
