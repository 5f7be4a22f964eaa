//! A plug-in in Rust. The two structs are version 1 of those in curvebench_plugin.h.
//!
//!     rustc -O --crate-type cdylib examples/plugin.rs -o rust.so
//!     build/curvebench check --plugin rust.so

fn casteljau(control: &[f64], t: f64) -> f64 {
    let mut b = [0.0; 65];
    b[..control.len()].copy_from_slice(control);
    for left in (1..control.len()).rev() {
        for k in 0..left {
            b[k] = (1.0 - t) * b[k] + t * b[k + 1];
        }
    }
    b[0]
}

unsafe extern "C" fn value(control: *const f64, degree: u32, t: f64) -> f64 {
    casteljau(std::slice::from_raw_parts(control, degree as usize + 1), t)
}

#[repr(C)]
struct Kernel {
    method: &'static u8,
    summary_domain_value_f32: [usize; 3],
    value_f64: unsafe extern "C" fn(*const f64, u32, f64) -> f64,
    type_evaluate_accepts: [usize; 3],
    bound: &'static u8,
    limit: f64,
}

/// The version, the number of kernels, and the first.
#[repr(C)]
pub struct Plugin(u32, usize, &'static Kernel);

static KERNEL: Kernel = Kernel {
    method: &b"rust\0"[0],
    summary_domain_value_f32: [0; 3],
    value_f64: value,
    type_evaluate_accepts: [0; 3],
    bound: &b"auto\0"[0],
    limit: 0.0,
};

#[no_mangle]
pub static curvebench_plugin: Plugin = Plugin(1, 1, &KERNEL);
