//! Draws the ratios as a bar chart.

use html_runtime::{Html, html};

use crate::workload::ENGINES;

/// A workload's name, and each engine's time over the first peer's.
pub type Row = (&'static str, [Option<f64>; ENGINES.len()]);

const LEFT: f64 = 250.0;
const WIDEST: f64 = 440.0;
/// Bars are cut off at this ratio.
const LONGEST: f64 = 8.0;
const BAR: usize = 16;

pub fn svg(rows: &[Row]) -> Html {
    let bars = |ratios: &[Option<f64>; ENGINES.len()]| ratios.iter().flatten().count();
    let height = 40
        + rows
            .iter()
            .map(|(_, ratios)| (bars(ratios) + 1) * BAR)
            .sum::<usize>();
    let most = rows
        .iter()
        .flat_map(|(_, ratios)| ratios.iter().flatten().copied())
        .fold(1.0, f64::max)
        .min(LONGEST);
    let mut y = 24;
    html! {
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 ${height}" width="740" font-family="sans-serif" font-size="12">
            <rect width="740" height={height} fill="#fff"/>
            <text x="16" y="20" fill="#555">Time to render, where the first peer takes 1. Shorter is faster; bars end at {LONGEST}.</text>
            @for (workload, ratios) in rows {
                @let () = y += BAR;
                <text x="16" y={y + 11} font-weight="bold">{workload}</text>
                @for (engine, ratio) in ENGINES.iter().zip(ratios) {
                    @if let Some(ratio) = ratio {
                        @let width = (ratio.min(most) / most * WIDEST).round();
                        <text x={LEFT - 8.0} y={y + 11} text-anchor="end">{engine}</text>
                        <rect x={LEFT} y={y} width={width} height={BAR - 3} fill={if *engine == ENGINES[0] { "#d9480f" } else { "#adb5bd" }}/>
                        <text x={LEFT + width + 6.0} y={y + 11}>{format_args!("{ratio:.2}")}</text>
                        @let () = y += BAR;
                    }
                }
            }
        </svg>
    }
}
