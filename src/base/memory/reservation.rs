//! Room for what a dependency allocates by itself.

use std::hint::black_box;

use super::{Budget, Buffer, Refused};

/// Counts bytes against the call's [`Budget`] for as long as it lives.
pub(crate) struct Reservation(usize);

impl Reservation {
    /// Also tries the allocation once, since the dependency may panic where the system refuses it.
    pub(crate) fn new(bytes: usize) -> Result<Self, Refused> {
        drop(black_box(Buffer::<u8>::with_capacity(bytes)?));
        Budget::charge(bytes)?;
        Ok(Self(bytes))
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        Budget::refund(self.0);
    }
}
