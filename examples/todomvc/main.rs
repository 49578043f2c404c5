//! TodoMVC on axum and htmx. Every control is a link or a form, so it also works without htmx.
//!
//! ```text
//! cargo run -p todomvc     serves it on 127.0.0.1, on `PORT` or 3000
//! cargo test -p todomvc    uses it as a person would, with no browser
//! ```

mod app;
mod htmx;
#[cfg(test)]
mod tests;
mod todos;
mod views;

use std::process::ExitCode;
use std::{env, io};

use tokio::net::TcpListener;

use htmx::Htmx;

#[tokio::main]
async fn main() -> ExitCode {
    let port = env::var("PORT").unwrap_or("3000".into());
    if let Err(error) = serve(&port).await {
        eprintln!("cannot serve on port {port:?}: {error}\nSet PORT to a free port's number.");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

async fn serve(port: &str) -> io::Result<()> {
    let listener = TcpListener::bind(format!("127.0.0.1:{port}")).await?;
    println!("TodoMVC is at http://{}", listener.local_addr()?);
    axum::serve(listener, app::router(Htmx::nearest())).await
}
