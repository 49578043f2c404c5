//! Prints the ratio table. A word as an argument picks workloads; `--chart FILE` also draws them.

use html_benches::chart::{self, Row};
use html_benches::timer::side_by_side;
use html_benches::workload::{self, ENGINES, Workload};

fn measure(workload: &Workload) -> Row {
    workload.check();
    let renderers: Vec<_> = workload
        .renderers
        .iter()
        .flatten()
        .map(|render| &**render)
        .collect();
    let times = side_by_side(&renderers);
    let mut each = times.iter();
    let ratios = workload
        .renderers
        .each_ref()
        .map(|render| render.as_ref().and_then(|_| Some(each.next()? / times[1])));

    let cells = ratios.map(|ratio| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}")));
    let bytes = renderers[0]().len();
    println!(
        "| {} | {bytes} | {:.2} | {} |",
        workload.name,
        times[0] / 1000.0,
        cells.join(" | ")
    );
    (workload.name, ratios)
}

fn main() -> std::io::Result<()> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let chart = arguments
        .iter()
        .position(|argument| argument == "--chart")
        .and_then(|at| arguments.split_off(at).into_iter().nth(1));
    let is_picked =
        |workload: &&Workload| arguments.iter().all(|word| workload.name.contains(word));

    println!("| workload | bytes | µs | {} |", ENGINES.join(" | "));
    println!("|{}", " --- |".repeat(3 + ENGINES.len()));
    let workloads = workload::main(1);
    let rows: Vec<Row> = workloads.iter().filter(is_picked).map(measure).collect();
    for variation in workload::variations().iter().filter(is_picked) {
        measure(variation);
    }

    println!("\n| workload | time for ten times the data |\n| --- | --- |");
    for (small, large) in workloads
        .iter()
        .zip(&workload::main(10))
        .filter(|(small, _)| is_picked(small))
    {
        let ours = [small, large].map(|workload| {
            workload.renderers[0]
                .as_deref()
                .expect("html! has every workload")
        });
        let times = side_by_side(&ours);
        println!("| {} | {:.1} |", small.name, times[1] / times[0]);
    }
    chart.map_or(Ok(()), |path| {
        std::fs::write(path, format!("{}\n", chart::svg(&rows)))
    })
}
