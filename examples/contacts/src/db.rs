//! The SQLite file.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rusqlite::Connection;

use crate::error::{Cause, Result};
use crate::sample;

const SCHEMA: &str = "
    CREATE TABLE users (name TEXT PRIMARY KEY, password_hash TEXT NOT NULL);
    CREATE TABLE sessions (
        token TEXT PRIMARY KEY,
        csrf TEXT NOT NULL,
        user TEXT REFERENCES users ON DELETE CASCADE,
        flash TEXT,
        expires INTEGER NOT NULL
    );
    CREATE TABLE contacts (
        -- An id is never used again, so an old tab cannot edit a newer contact.
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL,
        email TEXT NOT NULL UNIQUE COLLATE NOCASE,
        phone TEXT NOT NULL,
        company TEXT NOT NULL,
        -- All four in lower case, since SQLite itself folds only ASCII.
        search TEXT NOT NULL
    );
    PRAGMA user_version = 1;";

#[derive(Clone)]
pub struct Db(Arc<Mutex<Connection>>);

impl Db {
    /// Opens the file, or `:memory:`. A new one gets the tables and the sample data.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Cause> {
        let mut connection = Connection::open(path)?;
        let setup = connection.transaction()?;
        if setup.pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0))? == 0 {
            setup.execute_batch(SCHEMA)?;
            sample::insert(&setup)?;
        }
        setup.commit()?;
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    /// Runs queries on a thread that may block.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        queries: impl FnOnce(&Connection) -> rusqlite::Result<T> + Send + 'static,
    ) -> Result<T> {
        let shared = self.0.clone();
        let work = move || queries(&shared.lock().unwrap_or_else(PoisonError::into_inner));
        Ok(tokio::task::spawn_blocking(work).await??)
    }
}
