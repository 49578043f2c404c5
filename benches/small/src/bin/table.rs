include!("../shared.rs");

fn main() {
    compare(
        &*data::table(100, |column, _| column as i64),
        html::table,
        sailfish::table,
    );
}
