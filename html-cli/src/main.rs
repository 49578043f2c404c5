//! The program that cargo runs for `cargo html`.

fn main() -> std::process::ExitCode {
    html_cli::run()
}
