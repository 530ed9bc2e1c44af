//! Keeps the BLAS and LAPACK symbols of `pep-lapack` inside the module.
//!
//! Rust exports every unmangled symbol. ELF has one namespace, in which ours could replace NumPy's,
//! or be replaced. Windows and macOS bind each symbol to its library.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is = |key: &str, value: &str| env::var(key).is_ok_and(|found| found == value);
    if is("CARGO_CFG_TARGET_FAMILY", "unix") && !is("CARGO_CFG_TARGET_VENDOR", "apple") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,--exclude-libs,ALL");
    }
}
