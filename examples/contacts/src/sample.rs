//! What a new database holds: one account, and characters from old stories.

use rusqlite::Connection;

use crate::contact::{self, Details, Outcome};
use crate::error::Cause;
use crate::password;

pub const USER: &str = "demo";
pub const PASSWORD: &str = "open sesame";

#[rustfmt::skip]
const COMPANIES: [(&str, &str, &[&str]); 5] = [
    ("Wonderland Teas", "wonderland", &[
        "Cheshire Cat", "Mad Hatter", "March Hare", "Mock Turtle", "Queen of Hearts", "White Rabbit", "Dormouse",
    ]),
    ("Emerald City Glass", "oz", &["Cowardly Lion", "Dorothy Gale", "Glinda", "Scarecrow", "Tin Woodman"]),
    ("Sherwood Archery", "sherwood", &["Friar Tuck", "Little John", "Maid Marian", "Robin Hood"]),
    ("Rat & Mole Boats", "riverbank", &["Badger", "Water Rat"]),
    ("Neverland Air", "neverland", &["Captain Hook", "Peter Pan", "Tinker Bell"]),
];

pub(crate) fn insert(db: &Connection) -> Result<(), Cause> {
    db.execute(
        "INSERT INTO users VALUES (?, ?)",
        (USER, password::hash(PASSWORD)?),
    )?;
    let people = COMPANIES
        .iter()
        .flat_map(|&(company, host, names)| names.iter().map(move |&name| (name, host, company)));
    for (index, (name, host, company)) in people.enumerate() {
        let details = Details {
            name: name.into(),
            email: format!("{}@{host}.example", name.to_lowercase().replace(' ', ".")),
            phone: match index % 5 {
                3 => String::new(),
                _ => format!("555-01{index:02}"),
            },
            company: company.into(),
        };
        let Outcome::Saved(_) = contact::save(db, None, &details)? else {
            return Err(format!("the sample contact {name} is not valid").into());
        };
    }
    Ok(())
}
