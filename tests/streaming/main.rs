//! Streamed pages. Nothing here waits for time to pass: a test opens the gate of each slow part.

mod browser;
mod client;
mod generated;
mod markers;
mod order;
mod resources;
mod sockets;
mod support;
