//! A colour picker made of components, with no JavaScript: the chosen colour is in the URL.
//!
//! ```text
//! cargo run -p color-picker     serves it on 127.0.0.1, on `PORT` or 3000
//! cargo test -p color-picker    runs tests.rs, checks components/*/fixtures, and writes their gallery
//! ```

mod app;
mod color;
mod components;
#[cfg(test)]
mod tests;

use std::env;
use std::net::Ipv4Addr;
use std::process::ExitCode;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> ExitCode {
    match serve().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

async fn serve() -> Result<(), Box<dyn std::error::Error>> {
    let port = env::var("PORT").unwrap_or_else(|_| "3000".to_owned());
    let port: u16 = port
        .trim()
        .parse()
        .map_err(|_| format!("PORT is {port:?}, not a number from 0 to 65535"))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port}: {error}; set PORT to another"))?;
    println!("The colour picker is at http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app::router()).await?)
}
