//! As direct.cpp: direct-kurbo kurbo TOLERANCE X0 Y0 ... Y3
use kurbo::{BezPath, PathEl};

fn main() {
    let n: Vec<f64> = std::env::args().flat_map(|word| word.parse()).collect();
    let mut path = BezPath::new();
    path.move_to((n[1], n[2]));
    path.curve_to((n[3], n[4]), (n[5], n[6]), (n[7], n[8]));
    path.flatten(n[0], |element| {
        if let PathEl::MoveTo(point) | PathEl::LineTo(point) = element {
            println!("{} {}", point.x, point.y);
        }
    });
}
