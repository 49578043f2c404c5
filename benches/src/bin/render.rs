//! Prints the tables of render times.
//!
//! | arguments | prints |
//! | --- | --- |
//! | `SMALL CHART` | every table, given the folder of the small programs and a file for the chart |
//! | `--times` | each workload's times in nanoseconds, with all engines in one process |
//! | `--times NAME` | the same for one workload alone, beside its first peer |

use std::path::Path;
use std::process::Command;

use html_benches::chart::{self, Row};
use html_benches::table::{head, ratio, row};
use html_benches::timer::side_by_side;
use html_benches::workload::{self, ENGINES, Workload};

/// Each way of measuring gives its median over these.
const SEEDS: [&str; 3] = ["0", "1", "2"];

/// The times of the first `engines` that have the workload.
fn times(workload: &Workload, engines: usize) -> Vec<f64> {
    let renderers = workload.renderers.iter().flatten().take(engines);
    side_by_side(&renderers.map(|render| &**render).collect::<Vec<_>>())
}

fn print_times(alone: Option<&str>) {
    for workload in workload::main(1) {
        if alone.is_none_or(|name| name == workload.name) {
            let times = times(&workload, alone.map_or(ENGINES.len(), |_| 2));
            workload.check();
            println!(
                "{}",
                times
                    .iter()
                    .map(f64::to_string)
                    .collect::<Vec<_>>()
                    .join(" ")
            );
        }
    }
}

/// For each seed, the times on each line that a program prints.
struct Runs([Vec<Vec<f64>>; SEEDS.len()]);

impl Runs {
    fn of(program: &Path, arguments: &[&str]) -> Self {
        Self(SEEDS.map(|seed| {
            let output = Command::new(program)
                .args(arguments)
                .env("SEED", seed)
                .output();
            let output = output.unwrap_or_else(|error| panic!("{}: {error}", program.display()));
            assert!(
                output.status.success(),
                "{}",
                String::from_utf8_lossy(&output.stderr)
            );
            let times = |line: &str| {
                line.split(' ')
                    .map(|time| time.parse().expect("a time"))
                    .collect()
            };
            String::from_utf8_lossy(&output.stdout)
                .lines()
                .map(times)
                .collect()
        }))
    }

    fn median(&self, line: usize, figure: impl Fn(&[f64]) -> f64) -> f64 {
        let mut figures = self.0.each_ref().map(|lines| figure(&lines[line]));
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    }

    /// An engine's time over the first peer's.
    fn ratio(&self, line: usize, engine: usize) -> f64 {
        self.median(line, |times| times[engine] / times[1])
    }
}

/// Spreads figures over the columns of the engines that have the workload.
fn columns(workload: &Workload, figure: impl Fn(usize) -> f64) -> [Option<f64>; ENGINES.len()] {
    let mut present = 0..;
    let renderers = workload.renderers.each_ref();
    renderers.map(|render| render.as_ref().and_then(|_| present.next().map(&figure)))
}

/// Prints the table of the three ways, and returns the ratios with the worst way as ours.
fn measure(small: &Path) -> std::io::Result<Vec<Row>> {
    let this = std::env::current_exe()?;
    let together = Runs::of(&this, &["--times"]);
    head("workload | bytes | µs | with the others | alone | in a small program");
    let measure = |(line, workload): (usize, &Workload)| {
        let program = small.join(workload.name.replace(',', "").replace(' ', "-"));
        let has_sailfish = workload.renderers[1].is_some();
        let ways = [
            Some(together.ratio(line, 0)),
            Some(Runs::of(&this, &["--times", workload.name]).ratio(0, 0)),
            has_sailfish.then(|| Runs::of(&program, &[]).ratio(0, 0)),
        ];
        let micros = together.median(line, |times| times[0]) / 1000.0;
        let sizes = [workload.ours()().len().to_string(), format!("{micros:.2}")];
        row(workload.name, sizes.into_iter().chain(ways.map(ratio)));

        let mut ratios = columns(workload, |engine| together.ratio(line, engine));
        ratios[0] = ways.into_iter().flatten().reduce(f64::max);
        (workload.name, ratios)
    };
    Ok(workload::main(1).iter().enumerate().map(measure).collect())
}

fn print_tables(small: &Path, chart: &Path) -> std::io::Result<()> {
    let rows = measure(small)?;
    head(&format!("workload | {}", ENGINES.join(" | ")));
    for (name, ratios) in &rows {
        row(name, ratios.map(ratio));
    }

    // Topcoat, the last, has none of these.
    let engines = ENGINES.len() - 1;
    head(&format!("other data | {}", ENGINES[..engines].join(" | ")));
    for workload in workload::variations() {
        workload.check();
        let times = times(&workload, engines);
        row(
            workload.name,
            times.iter().map(|time| ratio(time / times[1])),
        );
    }

    head("ten times the data | time");
    for (one, ten) in workload::main(1).iter().zip(&workload::main(10)) {
        let times = side_by_side(&[one.ours(), ten.ours()]);
        row(one.name, [format!("{:.1}", times[1] / times[0])]);
    }
    std::fs::write(chart, format!("{}\n", chart::svg(&rows)))
}

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--times"] => print_times(None),
        ["--times", name] => print_times(Some(name)),
        [small, chart] => print_tables(small.as_ref(), chart.as_ref())?,
        _ => return Err(std::io::Error::other("run `benches/run render`")),
    }
    Ok(())
}
