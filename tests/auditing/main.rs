//! The accessibility tree and the audit.

#[path = "../common/axe.rs"]
mod axe;
mod options;
#[path = "../common/oracle.rs"]
mod oracle;
mod patterns;
mod rules;
mod tree;
