//! Checks that turn C's arguments into Rust's values. Each takes the argument's name for its message.
//!
//! A function checks all its arguments, outputs included, before it changes anything.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::path::Path;
use std::slice;

use safer_ffi::prelude::{char_p, repr_c};

use super::guard::Failure;
use crate::{Error, Player};

/// `const char *`, by a rename in `cbindgen.toml`.
///
/// cbindgen:ignore
pub(super) type CharPtr<'a> = Option<char_p::Ref<'a>>;

/// A handle or an output that must not be NULL.
#[inline]
pub(super) fn required<T>(name: &'static str, pointer: Option<T>) -> Result<T, Failure> {
    // `ok_or` would build a failure and drop it in every call.
    let Some(pointer) = pointer else { return Err(Failure::Null(name)) };
    Ok(pointer)
}

/// Moves a value into a handle that the caller owns.
pub(super) fn handle<T>(value: T) -> repr_c::Box<T> {
    Box::new(value).into()
}

pub(super) fn invalid(message: String) -> Failure {
    Error::InvalidArgument(message).into()
}

#[inline]
fn check_array<T>(name: &'static str, items: *const T, count: usize) -> Result<(), Failure> {
    if items.is_null() {
        Err(Failure::Null(name))
    } else if !items.is_aligned() {
        Err(invalid(format!("{name} = {items:p} is not aligned to {} bytes", align_of::<T>())))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(invalid(format!("{name} cannot have {count} items: no array is that long")))
    } else {
        Ok(())
    }
}

/// An array to read.
///
/// # Safety
/// Unless it is NULL, `items` points to `count` values that do not change during the call.
#[inline]
pub(super) unsafe fn array<'a, T>(
    name: &'static str,
    items: *const T,
    count: usize,
) -> Result<&'a [T], Failure> {
    if count == 0 {
        return Ok(&[]);
    }
    check_array(name, items, count)?;
    // SAFETY: the caller's promise, and the checks above.
    Ok(unsafe { slice::from_raw_parts(items, count) })
}

/// An array to fill: the arguments `out`, `capacity` and `count`.
pub(super) struct OutArray<'a, T> {
    /// `None` if the caller asks for the count alone.
    slots: Option<&'a mut [MaybeUninit<T>]>,
    count: &'a mut MaybeUninit<usize>,
}

impl<'a, T> OutArray<'a, T> {
    /// # Safety
    /// Unless it is NULL, `out` points to room for `capacity` values that nothing else uses.
    pub(super) unsafe fn new(
        out: *mut T,
        capacity: usize,
        count: Option<&'a mut MaybeUninit<usize>>,
    ) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        unsafe { Self::named("out", out, capacity, count) }
    }

    /// As `new`, for an array that is not called `out`.
    pub(super) unsafe fn named(
        name: &'static str,
        out: *mut T,
        capacity: usize,
        count: Option<&'a mut MaybeUninit<usize>>,
    ) -> Result<Self, Failure> {
        let count = required("count", count)?;
        if out.is_null() && capacity == 0 {
            return Ok(Self { slots: None, count });
        }
        check_array(name, out, capacity)?;
        // SAFETY: the caller's promise, and the checks above.
        Ok(Self { slots: Some(unsafe { slice::from_raw_parts_mut(out.cast(), capacity) }), count })
    }

    /// Writes all the items and their count, or nothing.
    pub(super) fn fill(self, items: impl Iterator<Item = T> + Clone) -> Result<(), Failure> {
        let count = match items.size_hint() {
            (least, Some(most)) if least == most => least,
            _ => items.clone().count(),
        };
        if let Some(slots) = self.slots {
            if slots.len() < count {
                return Err(Failure::TooSmall { capacity: slots.len(), count });
            }
            for (slot, item) in slots.iter_mut().zip(items) {
                slot.write(item);
            }
        }
        self.count.write(count);
        Ok(())
    }
}

#[inline]
pub(super) fn to_player(name: &str, number: u8) -> Result<Player, Failure> {
    Player::try_from(number).map_err(|_| invalid(format!("{name} = {number} is neither 0 nor 1")))
}

pub(super) fn to_players<'a>(name: &str, numbers: &'a [u8]) -> Result<&'a [Player], Failure> {
    // Without an early exit, the loop for the usual case is vectorised.
    if numbers.iter().fold(0, |bits, number| bits | number) > 1 {
        let place = numbers.iter().take_while(|&&number| number <= 1).count();
        to_player(&format!("{name}[{place}]"), numbers[place])?;
    }
    // SAFETY: `Player` is `repr(u8)` with the values 0 and 1, and the array has no other.
    Ok(unsafe { slice::from_raw_parts(numbers.as_ptr().cast(), numbers.len()) })
}

/// The value that a C constant stands for in `table`.
pub(super) fn to_choice<T: Copy>(name: &str, constant: c_int, table: &[(c_int, T)]) -> Result<T, Failure> {
    let found = table.iter().find(|&&(known, _)| known == constant);
    found
        .map(|&(_, value)| value)
        .ok_or_else(|| invalid(format!("{name} = {constant} is not one of its constants")))
}

/// The C constant that stands for `value` in `table`.
pub(super) fn to_constant<T: PartialEq>(value: T, table: &[(c_int, T)]) -> Result<c_int, Failure> {
    let found = table.iter().find(|(_, known)| *known == value);
    Ok(found.ok_or_else(|| Error::Internal("a value has no C constant".into()))?.0)
}

/// A string. It is checked here, since safer-ffi takes any bytes for UTF-8.
pub(super) fn to_str<'a>(name: &'static str, string: CharPtr<'a>) -> Result<&'a str, Failure> {
    let bytes = required(name, string)?.to_bytes();
    std::str::from_utf8(bytes).map_err(|error| {
        let place = error.valid_up_to();
        invalid(format!("{name}[{place}] = {:#04x} is not UTF-8", bytes[place]))
    })
}

pub(super) fn to_path<'a>(name: &'static str, path: CharPtr<'a>) -> Result<&'a Path, Failure> {
    #[cfg(unix)]
    let path: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(required(name, path)?.to_bytes());
    #[cfg(not(unix))]
    let path = to_str(name, path)?;
    Ok(Path::new(path))
}
