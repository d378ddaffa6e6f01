//! Returns freed memory to the system. glibc keeps it for the thread that freed it, so each thread
//! that ever wrote a large workbook would hold a workbook's worth.

#![allow(unsafe_code)]

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn give_back() {
    // SAFETY: this is its signature in malloc.h, and it may be called from any thread at any time.
    unsafe extern "C" {
        safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
    }
    malloc_trim(0);
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn give_back() {}
