//! One thread for sockets and deadlines, so that a test may run on any executor, or on a paused clock.

use std::sync::LazyLock;
use std::time::Duration;

use tokio::runtime::{Builder, Handle};

pub(super) static RUNTIME: LazyLock<Handle> = LazyLock::new(|| {
    let runtime = Builder::new_current_thread().enable_all().build();
    let runtime = runtime.expect("cannot start a runtime for html-testing");
    let handle = runtime.handle().clone();
    std::thread::spawn(move || runtime.block_on(std::future::pending::<()>()));
    handle
});

/// `None` if `work` takes longer than `limit` of real time.
pub(super) async fn within<T>(limit: Duration, work: impl Future<Output = T>) -> Option<T> {
    let limited = {
        let _clock = RUNTIME.enter();
        tokio::time::timeout(limit, work)
    };
    limited.await.ok()
}
