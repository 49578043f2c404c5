include!("../shared.rs");

fn main() {
    compare(&*data::orders(50), html::admin, sailfish::admin);
}
