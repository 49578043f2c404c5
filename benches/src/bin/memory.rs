//! Prints each workload's peak heap, and what a thread keeps afterwards.

#[path = "../../../tests/common/heap.rs"]
mod heap;

use std::process::Command;

use html_benches::table::{head, ratio, row};
use html_benches::workload;

fn measure(index: usize) {
    let workloads = [1, 10].map(|times| workload::main(times).swap_remove(index));
    let (ratios, all) = heap::measure(|| {
        [0, 0, 1, 1].map(|size| {
            let (len, used) = heap::measure(|| workloads[size].ours()().len());
            used.peak as f64 / len as f64
        })
    });
    let cells = ratios.map(ratio).into_iter().chain([all.kept.to_string()]);
    row(workloads[0].name, cells);
}

fn main() -> std::io::Result<()> {
    if let Some(index) = std::env::args().nth(1) {
        measure(index.parse().expect("the number of a workload"));
        return Ok(());
    }
    head("peak heap | first render | later | first, with ten times the data | later | bytes kept");
    for index in 0..workload::main(1).len() {
        // In a process of its own, no template has a size to remember, and nothing is recycled.
        let mut alone = Command::new(std::env::current_exe()?);
        assert!(alone.arg(index.to_string()).status()?.success());
    }
    Ok(())
}
