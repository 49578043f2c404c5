//! A child process that ends, with all that it has started, when it is dropped.

use std::io;
use std::process::{Child, Command};

pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Self)
    }
}

#[cfg(unix)]
impl Drop for Process {
    fn drop(&mut self) {
        use std::time::{Duration, Instant};

        use rustix::process::{Pid, Signal, kill_process_group};

        /// A server that shuts down gracefully may be waiting for the browser's idle connection.
        const GRACE: Duration = Duration::from_secs(1);

        let (group, start) = (Pid::from_child(&self.0), Instant::now());
        let _ = kill_process_group(group, Signal::TERM);
        while matches!(self.0.try_wait(), Ok(None)) && start.elapsed() < GRACE {
            std::thread::sleep(Duration::from_millis(2));
        }
        let _ = kill_process_group(group, Signal::KILL);
        let _ = self.0.wait();
    }
}

#[cfg(not(unix))]
impl Drop for Process {
    fn drop(&mut self) {
        if matches!(self.0.try_wait(), Ok(None)) {
            let _ = Command::new("taskkill")
                .args(["/F", "/T", "/PID", &self.0.id().to_string()])
                .output();
            let _ = self.0.kill();
            let _ = self.0.wait();
        }
    }
}
