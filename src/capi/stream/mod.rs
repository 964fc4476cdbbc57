//! C's `FILE *` as a Rust reader and writer.

#[cfg(not(windows))]
mod stdio;
#[cfg(windows)]
mod windows;

#[cfg(not(windows))]
pub(super) use stdio::Stream;
#[cfg(windows)]
pub(super) use windows::Stream;

impl Stream {
    /// What messages call a stream.
    pub(super) const NAME: &str = "<stream>";
}
