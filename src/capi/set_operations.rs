//! The host's table of operations on sets.

use std::ffi::c_void;
use std::mem::ManuallyDrop;

use super::prelude::*;
use super::thread_exit::call_host;
use crate::{Error, Player, Result, SetOperations};

/// `uintptr_t`, by a rename in `cbindgen.toml`.
///
/// cbindgen:ignore
type UintPtr = usize;

/// The host's handle for a set of states. It may have any value, 0 too.
pub type muller_set = UintPtr;

/// What a host lends to a symbolic game. No member may be NULL, throw or `longjmp`.
///
/// An operation returns 0, or anything else to make the running call fail with `MULLER_ERROR_OPERATION`; its output is
/// then ignored. It runs on the calling thread. The library releases each set that an operation writes exactly once,
/// unless it hands it to the host. Sets that the host passes in stay the host's; the library takes its own by
/// `unite(a, a)`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct muller_set_operations {
    /// `sizeof(muller_set_operations)`, so that optional members can follow in later versions.
    pub size: usize,
    /// The states that are in `a` or in `b`.
    pub unite: Option<
        unsafe extern "C-unwind" fn(
            host: *mut c_void,
            a: muller_set,
            b: muller_set,
            out: *mut muller_set,
        ) -> c_int,
    >,
    /// The states that are in both.
    pub intersect: Option<
        unsafe extern "C-unwind" fn(
            host: *mut c_void,
            a: muller_set,
            b: muller_set,
            out: *mut muller_set,
        ) -> c_int,
    >,
    /// The states of `a` that are not in `b`.
    pub subtract: Option<
        unsafe extern "C-unwind" fn(
            host: *mut c_void,
            a: muller_set,
            b: muller_set,
            out: *mut muller_set,
        ) -> c_int,
    >,
    /// Whether `a` has no state.
    pub is_empty:
        Option<unsafe extern "C-unwind" fn(host: *mut c_void, a: muller_set, out: *mut bool) -> c_int>,
    /// The states of `among` from which the player can make sure that the next state is a target. Who is stuck loses.
    /// From every other state of `among`, the opponent must be able to make sure that it is no target.
    pub force: Option<
        unsafe extern "C-unwind" fn(
            host: *mut c_void,
            player: muller_player,
            targets: muller_set,
            among: muller_set,
            out: *mut muller_set,
        ) -> c_int,
    >,
    /// Takes back a set that an operation wrote.
    pub release: Option<unsafe extern "C-unwind" fn(host: *mut c_void, set: muller_set)>,
}

/// A table with no NULL in it, and the pointer that its operations get.
pub(super) struct Host {
    table: muller_set_operations,
    pointer: *mut c_void,
}

/// A set that the library has to release.
pub(super) struct Owned {
    set: muller_set,
    host: *mut c_void,
    release: unsafe extern "C-unwind" fn(*mut c_void, muller_set),
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the host's promise for its table.
        call_host(|| unsafe { (self.release)(self.host, self.set) });
    }
}

fn member<T>(operation: Option<T>) -> T {
    operation.expect("the table was checked")
}

/// Runs an operation, which is given where to write.
fn run<T: Default>(name: &str, operation: impl Fn(*mut T) -> c_int + Copy) -> Result<T> {
    let mut result = T::default();
    let out = &raw mut result;
    match call_host(|| operation(out)) {
        0 => Ok(result),
        code => Err(Error::Operation(format!("the operation `{name}` returned {code}").into())),
    }
}

impl Host {
    /// # Safety
    /// Unless it is NULL, `table` points to as many bytes as its first member says.
    pub(super) unsafe fn new(
        table: *const muller_set_operations,
        pointer: *mut c_void,
    ) -> Result<Self, Failure> {
        // SAFETY: the caller's promise. A short table is never read as a whole.
        let (size, needed) = (
            unsafe { array("operations", table.cast::<usize>(), 1) }?[0],
            size_of::<muller_set_operations>(),
        );
        if size < needed {
            return Err(invalid(format!(
                "operations->size = {size} is too small: the table has {needed} bytes"
            )));
        }
        // SAFETY: as above.
        let table = unsafe { table.read() };
        required("operations->unite", table.unite)?;
        required("operations->intersect", table.intersect)?;
        required("operations->subtract", table.subtract)?;
        required("operations->is_empty", table.is_empty)?;
        required("operations->force", table.force)?;
        required("operations->release", table.release)?;
        Ok(Self { table, pointer })
    }

    /// Whether the sets of one mean something to the other.
    pub(super) fn shares_sets_with(&self, other: &Self) -> bool {
        let release = |host: &Self| member(host.table.release) as usize;
        self.pointer == other.pointer && release(self) == release(other)
    }

    fn own(&self, set: muller_set) -> Owned {
        Owned { set, host: self.pointer, release: member(self.table.release) }
    }

    /// One of the host's sets, for the length of a call.
    pub(super) fn borrow(&self, set: muller_set) -> ManuallyDrop<Owned> {
        ManuallyDrop::new(self.own(set))
    }

    /// The library's own copy of one of the host's sets.
    pub(super) fn take(&self, set: muller_set) -> Result<Owned> {
        self.copy(&self.borrow(set))
    }

    pub(super) fn copy(&self, set: &Owned) -> Result<Owned> {
        self.unite(set, set)
    }
}

impl Owned {
    /// Leaves it to the host to release.
    pub(super) fn hand_over(self) -> muller_set {
        ManuallyDrop::new(self).set
    }
}

// SAFETY, for each call: the host's promise for its table.
impl SetOperations for Host {
    type Set = Owned;

    fn unite(&self, a: &Owned, b: &Owned) -> Result<Owned> {
        let unite = member(self.table.unite);
        Ok(self.own(run("unite", |out| unsafe { unite(self.pointer, a.set, b.set, out) })?))
    }

    fn intersect(&self, a: &Owned, b: &Owned) -> Result<Owned> {
        let intersect = member(self.table.intersect);
        Ok(self.own(run("intersect", |out| unsafe { intersect(self.pointer, a.set, b.set, out) })?))
    }

    fn subtract(&self, a: &Owned, b: &Owned) -> Result<Owned> {
        let subtract = member(self.table.subtract);
        Ok(self.own(run("subtract", |out| unsafe { subtract(self.pointer, a.set, b.set, out) })?))
    }

    fn is_empty(&self, a: &Owned) -> Result<bool> {
        // Another language may write any byte for true.
        let is_empty = member(self.table.is_empty);
        Ok(run("is_empty", |out: *mut u8| unsafe { is_empty(self.pointer, a.set, out.cast()) })? != 0)
    }

    fn force(&self, player: Player, targets: &Owned, among: &Owned) -> Result<Owned> {
        let (force, player) = (member(self.table.force), player.into());
        Ok(self.own(run("force", |out| unsafe { force(self.pointer, player, targets.set, among.set, out) })?))
    }
}
