//! kurbo's `flatten`, on one curve at a time. The structs are those of curvebench_plugin.h.
use kurbo::{PathEl, Point};

#[repr(C)]
struct Curves {
    kind: u32,
    degree: u32,
    dim: u32,
    count: usize,
    control: *const [f64; 2],
    stride: usize,
    rational: bool,
    basis: u32,
}

#[repr(C)]
struct Polylines {
    capacity: usize,
    points: *mut [f64; 2],
    t: *mut f64,
    ends: *mut usize,
}

const OK: u32 = 0;
const NO_ROOM: u32 = 11;

extern "C" fn accepts(curves: &Curves) -> bool {
    curves.basis == 0 && !curves.rational && curves.dim == 2 && matches!(curves.degree, 2 | 3)
}

unsafe extern "C" fn flatten(curves: &Curves, tolerance: f64, lines: &mut Polylines) -> u32 {
    let mut count = 0;
    for i in 0..curves.count {
        let p = |k: usize| {
            let [x, y] = *curves.control.add(i * curves.stride + k);
            Point::new(x, y)
        };
        let curve = match curves.degree {
            2 => PathEl::QuadTo(p(1), p(2)),
            _ => PathEl::CurveTo(p(1), p(2), p(3)),
        };
        kurbo::flatten([PathEl::MoveTo(p(0)), curve], tolerance, |element| {
            if let PathEl::MoveTo(point) | PathEl::LineTo(point) = element {
                if count < lines.capacity {
                    *lines.points.add(count) = [point.x, point.y];
                }
                count += 1;
            }
        });
        *lines.ends.add(i) = count;
    }
    if count <= lines.capacity {
        OK
    } else {
        NO_ROOM
    }
}

#[repr(C)]
struct Kernel {
    method: &'static [u8; 6],
    before_kind: [usize; 4],
    kind: u32,
    before_flatten: [usize; 11],
    accepts: extern "C" fn(&Curves) -> bool,
    flatten: unsafe extern "C" fn(&Curves, f64, &mut Polylines) -> u32,
}

#[repr(C)]
pub struct Plugin(u32, usize, &'static Kernel);

static KERNEL: Kernel = Kernel {
    method: b"kurbo\0",
    before_kind: [0; 4],
    kind: 1,
    before_flatten: [0; 11],
    accepts,
    flatten,
};

#[no_mangle]
pub static curvebench_plugin: Plugin = Plugin(2, 1, &KERNEL);
