// Each program includes this, so that it compiles the templates itself.

#[path = "../../src/data.rs"]
mod data;
#[path = "../../src/engines/html.rs"]
mod html;
#[path = "../../src/engines/kit.rs"]
mod kit;
#[path = "../../src/engines/sailfish.rs"]
mod sailfish;
#[path = "../../src/timer.rs"]
mod timer;

/// Prints the times of `ours` and `theirs`.
fn compare<T: ?Sized>(data: &T, ours: impl Fn(&T) -> String, theirs: impl Fn(&T) -> String) {
    let data = || std::hint::black_box(data);
    let times = timer::side_by_side(&[&|| ours(data()), &|| theirs(data())]);
    println!("{} {}", times[0], times[1]);
}
