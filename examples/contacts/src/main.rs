//! Serves the address book on 127.0.0.1. `PORT` is 3000 and `DATABASE` is `contacts.db`, unless set.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;

use contacts::{Db, Htmx, router, sample};
use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> ExitCode {
    if let Err(message) = serve().await {
        eprintln!("{message}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

async fn serve() -> Result<(), String> {
    let port = env::var("PORT").unwrap_or("3000".into());
    let path = PathBuf::from(env::var_os("DATABASE").unwrap_or("contacts.db".into()));
    let cannot_serve = |error| {
        format!("cannot serve on port {port:?}: {error}\nSet PORT to a free port's number.")
    };

    let listener = TcpListener::bind(format!("127.0.0.1:{port}")).await;
    let listener = listener.map_err(cannot_serve)?;
    let db = Db::open(&path).map_err(|error| {
        format!("cannot open {path:?}: {error}\nSet DATABASE to the path of another file.")
    })?;

    let (user, password) = (sample::USER, sample::PASSWORD);
    let address = listener.local_addr().map_err(cannot_serve)?;
    println!(
        "Contacts is at http://{address}\n\
         Sign in as {user:?} with the password {password:?}. The data is in {path:?}."
    );
    let app = router(db, Htmx::nearest());
    axum::serve(listener, app).await.map_err(cannot_serve)
}
