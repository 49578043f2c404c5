//! Passwords, which are stored as Argon2id hashes.

use argon2::Argon2;
use argon2::password_hash::{self, PasswordHasher, PasswordVerifier, phc::PasswordHash};
use rusqlite::OptionalExtension;

use crate::Db;
use crate::error::Result;

pub fn hash(password: &str) -> password_hash::Result<String> {
    let hash: PasswordHash = Argon2::default().hash_password(password.as_bytes())?;
    Ok(hash.to_string())
}

pub async fn is_right(db: &Db, user: String, password: String) -> Result<bool> {
    let stored: Option<String> = db
        .run(move |db| {
            let query = "SELECT password_hash FROM users WHERE name = ?";
            db.query_row(query, [user], |row| row.get(0)).optional()
        })
        .await?;
    let check = move || -> Result<bool> {
        let Some(stored) = stored else {
            // An unknown name takes as long as a wrong password, so that neither gives itself away.
            hash(&password)?;
            return Ok(false);
        };
        let stored = PasswordHash::new(&stored)?;
        let verdict = Argon2::default().verify_password(password.as_bytes(), &stored);
        Ok(verdict.is_ok())
    };
    tokio::task::spawn_blocking(check).await?
}
