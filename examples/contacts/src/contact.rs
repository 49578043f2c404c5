//! A contact, the rules for its fields, and the queries.

use rusqlite::{Connection, OptionalExtension, Result, Row};
use serde::Deserialize;

const PAGE_SIZE: u32 = 8;
const MAX_LENGTH: usize = 100;

#[derive(Deserialize)]
pub struct Contact {
    pub id: i64,
    pub details: Details,
}

/// What a person types into the form.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Details {
    pub name: String,
    pub email: String,
    pub phone: String,
    pub company: String,
}

/// What is wrong with each field of [`Details`].
#[derive(Default, PartialEq)]
pub struct Problems {
    pub name: Option<&'static str>,
    pub email: Option<&'static str>,
    pub phone: Option<&'static str>,
    pub company: Option<&'static str>,
}

/// What became of a form.
pub enum Outcome {
    Saved(Contact),
    Refused(Problems),
    /// The contact has been deleted.
    Gone,
}

/// One page of a search.
pub struct Matches {
    pub contacts: Vec<Contact>,
    pub total: u32,
    pub page: u32,
    pub pages: u32,
}

impl Details {
    fn trimmed(&self) -> Self {
        Self {
            name: self.name.trim().into(),
            email: self.email.trim().into(),
            phone: self.phone.trim().into(),
            company: self.company.trim().into(),
        }
    }

    fn problems(&self) -> Problems {
        let too_long = |text: &str| {
            (text.chars().count() > MAX_LENGTH).then_some("Use at most 100 characters.")
        };
        let check =
            |text: &str, is_valid: bool, advice| too_long(text).or((!is_valid).then_some(advice));
        let is_phone = |c: char| c.is_ascii_digit() || " +-().".contains(c);
        Problems {
            name: check(&self.name, !self.name.is_empty(), "Enter a name."),
            email: check(
                &self.email,
                is_email(&self.email),
                "Enter an address like name@example.com.",
            ),
            phone: check(
                &self.phone,
                self.phone.chars().all(is_phone),
                "Use only digits, spaces and + - ( ).",
            ),
            company: too_long(&self.company),
        }
    }
}

fn is_email(text: &str) -> bool {
    let Some((mailbox, host)) = text.split_once('@') else {
        return false;
    };
    let is_label =
        |label: &str| !label.is_empty() && label.chars().all(|c| c.is_alphanumeric() || c == '-');
    !mailbox.is_empty()
        && !mailbox.contains(char::is_whitespace)
        && host.contains('.')
        && host.split('.').all(is_label)
}

fn read(row: &Row) -> Result<Contact> {
    let details = Details {
        name: row.get("name")?,
        email: row.get("email")?,
        phone: row.get("phone")?,
        company: row.get("company")?,
    };
    Ok(Contact {
        id: row.get("id")?,
        details,
    })
}

pub(crate) fn find(db: &Connection, id: i64) -> Result<Option<Contact>> {
    db.query_row("SELECT * FROM contacts WHERE id = ?", [id], read)
        .optional()
}

/// A page past the end gives the last one, as after its only contact is deleted.
pub(crate) fn search(db: &Connection, text: &str, page: u32) -> Result<Matches> {
    let text = text.trim().to_lowercase();
    let count = "SELECT count(*) FROM contacts WHERE instr(search, ?)";
    let total: u32 = db.query_row(count, [&text], |row| row.get(0))?;
    let pages = total.div_ceil(PAGE_SIZE).max(1);
    let page = page.clamp(1, pages);
    let contacts = db
        .prepare("SELECT * FROM contacts WHERE instr(search, ?) ORDER BY search LIMIT ? OFFSET ?")?
        .query_map((&text, PAGE_SIZE, (page - 1) * PAGE_SIZE), read)?
        .collect::<Result<_>>()?;
    Ok(Matches {
        contacts,
        total,
        page,
        pages,
    })
}

/// Changes the contact `id`, or with none adds one.
pub(crate) fn save(db: &Connection, id: Option<i64>, details: &Details) -> Result<Outcome> {
    let details = details.trimmed();
    let Details {
        name,
        email,
        phone,
        company,
    } = &details;

    let mut problems = details.problems();
    let mut others = db.prepare("SELECT 1 FROM contacts WHERE email = ? AND id IS NOT ?")?;
    if others.exists((email, id))? {
        problems.email = Some("Another contact has this address.");
    }
    if problems != Problems::default() {
        return Ok(Outcome::Refused(problems));
    }

    let search = format!("{name}\n{email}\n{phone}\n{company}").to_lowercase();
    let statement = match id {
        Some(_) => {
            "UPDATE contacts SET (name, email, phone, company, search) = (?2, ?3, ?4, ?5, ?6) WHERE id = ?1 RETURNING *"
        }
        None => "INSERT INTO contacts VALUES (?, ?, ?, ?, ?, ?) RETURNING *",
    };
    let saved = db.query_one(statement, (id, name, email, phone, company, search), read);
    Ok(saved.optional()?.map_or(Outcome::Gone, Outcome::Saved))
}

pub(crate) fn delete(db: &Connection, id: i64) -> Result<Option<Contact>> {
    db.query_one("DELETE FROM contacts WHERE id = ? RETURNING *", [id], read)
        .optional()
}

/// How many contacts there are, at how many companies, and how many have no phone.
pub(crate) fn totals(db: &Connection) -> Result<(u32, u32, u32)> {
    let query =
        "SELECT count(*), count(DISTINCT nullif(company, '')), count(*) FILTER (WHERE phone = '')
                 FROM contacts";
    db.query_row(query, [], |row| row.try_into())
}

pub(crate) fn newest(db: &Connection) -> Result<Vec<Contact>> {
    db.prepare("SELECT * FROM contacts ORDER BY id DESC LIMIT 5")?
        .query_map([], read)?
        .collect()
}

/// Each company's name and its number of contacts, the largest first.
pub(crate) fn largest_companies(db: &Connection) -> Result<Vec<(String, u32)>> {
    let query = "SELECT company, count(*) AS size FROM contacts WHERE company != ''
                 GROUP BY company ORDER BY size DESC, company LIMIT 5";
    db.prepare(query)?
        .query_map([], |row| row.try_into())?
        .collect()
}
