//! The workloads, each engine's templates for them, and the timer.

pub mod chart;
pub mod data;
#[path = "../../tests/common/dom.rs"]
mod dom;
mod engines;
pub mod table;
pub mod timer;
pub mod workload;
