include!("../shared.rs");

fn main() {
    compare(&*data::orders(50), kit::admin, sailfish::admin);
}
