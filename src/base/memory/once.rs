//! Values that are made when first needed, by a step that can fail.

use std::sync::OnceLock;

use crate::Result;

/// The value in `slot`, which is made now if there is none. Of threads that make it together, the first one's stays.
#[inline]
pub(crate) fn made_once<T, K: From<T>>(slot: &OnceLock<K>, make: impl FnOnce() -> Result<T>) -> Result<&K> {
    if let Some(value) = slot.get() {
        return Ok(value);
    }
    let value = make()?.into();
    Ok(slot.get_or_init(|| value))
}
