//! Input generated from a seed, which the variable `SEED` changes.

use std::fmt;

pub struct Team {
    pub name: String,
    pub score: u8,
}

pub struct League {
    pub year: u16,
    pub teams: Vec<Team>,
}

pub struct Product {
    pub id: u32,
    pub name: String,
    pub summary: String,
    pub tone: &'static str,
    pub status: &'static str,
}

pub struct Field {
    pub id: u32,
    pub name: String,
    pub label: String,
    pub value: String,
    pub placeholder: Option<String>,
    pub required: bool,
    pub invalid: bool,
    pub topic: String,
}

pub struct Order {
    pub id: u32,
    pub customer: String,
    pub slug: String,
    pub region: String,
    pub invoice_url: String,
    pub note: String,
    pub total: i64,
    pub weight: f64,
    pub placed: Date,
    pub paid: bool,
    pub late: bool,
    pub selected: bool,
}

pub struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// Xorshift.
pub struct Random(u64);

impl Random {
    fn new() -> Self {
        let seed = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
        Self(0x2545_f491_4f6c_dd1d_u64.wrapping_mul(u64::wrapping_mul(seed, 2) + 1))
    }

    pub fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.bits() as usize % (most - least + 1)
    }

    /// An integer of either sign and any width.
    pub fn integer(&mut self) -> i64 {
        self.bits() as i64 >> self.between(0, 63)
    }

    /// Only letters, so that an engine that does not percent-encode gives the same page.
    fn word(&mut self, least: usize, most: usize) -> String {
        let len = self.between(least, most);
        self.text(len, LATIN, 0).replace(' ', "x")
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.bits() as usize % items.len()]
    }

    /// About `len` bytes of words, in which that share of the characters needs escaping.
    fn text(&mut self, len: usize, alphabet: &str, special_percent: u64) -> String {
        let letters: Vec<char> = alphabet.chars().collect();
        let mut text = String::new();
        while text.len() < len {
            text.push(match self.bits() % 100 {
                roll if roll < special_percent => self.pick(&['<', '>', '&', '\'', '"']),
                85.. if !text.is_empty() && !text.ends_with(' ') => ' ',
                _ => self.pick(&letters),
            });
        }
        text
    }
}

pub const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";
pub const NON_LATIN: &str = "абвгдежзиклмαβγδεζ日本語文字漢한국어";

pub fn table(rows: usize, cell: impl Fn(usize, &mut Random) -> i64) -> Vec<Vec<i64>> {
    let mut random = Random::new();
    (0..rows)
        .map(|_| (0..100).map(|column| cell(column, &mut random)).collect())
        .collect()
}

pub fn league(teams: usize, alphabet: &str, special_percent: u64) -> League {
    let mut random = Random::new();
    let team = |_| {
        let len = random.between(4, 16);
        Team {
            name: random.text(len, alphabet, special_percent),
            score: random.between(0, 99) as u8,
        }
    };
    League {
        year: 2026,
        teams: (0..teams).map(team).collect(),
    }
}

pub fn prose(paragraphs: usize, alphabet: &str, special_percent: u64) -> Vec<String> {
    let mut random = Random::new();
    (0..paragraphs)
        .map(|_| random.text(500, alphabet, special_percent))
        .collect()
}

pub fn products(count: u32) -> Vec<Product> {
    let mut random = Random::new();
    let product = |id| {
        let (tone, status) = random.pick(&[
            ("ok", "In stock"),
            ("warn", "Few left"),
            ("off", "Sold out"),
        ]);
        let (name, summary) = (
            8 + random.bits() as usize % 14,
            40 + random.bits() as usize % 40,
        );
        Product {
            id,
            name: random.text(name, LATIN, 1),
            summary: random.text(summary, LATIN, 1),
            tone,
            status,
        }
    };
    (1..=count).map(product).collect()
}

pub fn fields(count: u32) -> Vec<Field> {
    let mut random = Random::new();
    let field = |id| Field {
        id,
        name: format!("field_{id}"),
        label: random.text(12, LATIN, 1),
        value: random.text(16, LATIN, 2),
        placeholder: (random.bits() % 2 == 1).then(|| random.text(14, LATIN, 0)),
        required: random.bits() % 2 == 1,
        invalid: random.bits() % 4 == 1,
        topic: random.word(8, 8),
    };
    (1..=count).map(field).collect()
}

pub fn orders(count: usize) -> Vec<Order> {
    let mut random = Random::new();
    let order = |_| {
        let (customer, note) = (random.between(8, 24), random.between(10, 50));
        let (id, site) = (random.between(1, 999_999) as u32, random.word(4, 12));
        Order {
            id,
            customer: random.text(customer, LATIN, 1),
            slug: random.word(6, 18),
            region: random.word(2, 10),
            invoice_url: match random.between(0, 2) {
                0 => format!("/invoices/{id}.pdf"),
                1 => format!("https://{site}.example.com/invoices/{id}"),
                _ => format!("https://pay.example.com/i?shop={site}&order={id}"),
            },
            note: random.text(note, LATIN, 1),
            total: random.between(0, 250_000) as i64 - 50_000,
            // Never whole, because sailfish writes `2.0` where `Display` writes `2`.
            weight: (100 * random.between(0, 199) + random.between(1, 99)) as f64 / 100.0,
            placed: Date {
                year: random.between(2019, 2026) as u16,
                month: random.between(1, 12) as u8,
                day: random.between(1, 28) as u8,
            },
            paid: random.between(0, 2) > 0,
            late: random.between(0, 4) == 0,
            selected: random.between(0, 3) == 0,
        }
    };
    (0..count).map(order).collect()
}
