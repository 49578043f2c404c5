//! Times renderers side by side.

use std::hint::black_box;
use std::time::{Duration, Instant};

const BATCH: Duration = Duration::from_micros(500);
const ROUNDS: usize = 300;

/// Nanoseconds for one call of each.
///
/// They take turns in short batches, so that all meet the same state of the machine. The batch at
/// the first decile counts: other work on the machine only ever adds time.
pub fn side_by_side<R>(renderers: &[&dyn Fn() -> R]) -> Vec<f64> {
    let batch = |render: &dyn Fn() -> R, calls: u32| {
        let start = Instant::now();
        for _ in 0..calls {
            drop(black_box(render()));
        }
        start.elapsed()
    };
    let calls_for = |render| {
        (0..24)
            .map(|power| 1 << power)
            .find(|&calls| (0..3).all(|_| batch(render, calls) >= BATCH))
    };
    let calls: Vec<u32> = renderers
        .iter()
        .map(|render| calls_for(*render).unwrap_or(1 << 24))
        .collect();

    let mut samples = vec![Vec::with_capacity(ROUNDS); renderers.len()];
    for _ in 0..ROUNDS {
        for ((render, &calls), samples) in renderers.iter().zip(&calls).zip(&mut samples) {
            samples.push(batch(*render, calls).as_nanos() as f64 / f64::from(calls));
        }
    }
    let decile = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[ROUNDS / 10]
    };
    samples.into_iter().map(decile).collect()
}
