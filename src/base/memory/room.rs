//! Refuses large tables before they are allocated, if they cannot fit.
//!
//! A system that overcommits grants an allocation and kills the process when it is filled, so a successful
//! `try_reserve` is no proof of room.

use std::fmt;
use std::fs::read_to_string;
use std::path::Path;

use super::Budget;
use crate::{Error, Result};

const MIB: u128 = 1 << 20;

/// Below this size, asking the system would cost more than filling the tables.
const WORTH_ASKING: u128 = 32 * MIB;

/// Fails unless `bytes` more fit the budget and the machine. `what` names the tables in the message.
pub(crate) fn check_room(bytes: u128, what: fmt::Arguments) -> Result<()> {
    if Budget::left().is_some_and(|left| (left as u128) < bytes) {
        return Err(Error::OverBudget);
    }
    if bytes < WORTH_ASKING {
        return Ok(());
    }
    let room = available_memory().unwrap_or(u128::MAX).min(isize::MAX as u128);
    if room < bytes {
        let (needed, left) = (bytes.div_ceil(MIB), room / MIB);
        return Err(Error::Limit(format!(
            "{what} would take {needed} MiB, but only {left} MiB are available"
        )));
    }
    Ok(())
}

/// What Linux says that this process can still take. Elsewhere the allocator has the last word.
fn available_memory() -> Option<u128> {
    let machine = number_after("/proc/meminfo", "MemAvailable:").map(|kib| kib * 1024);
    let mapped = number_after("/proc/self/status", "VmSize:").unwrap_or(0) * 1024;
    let address_space = number_after("/proc/self/limits", "Max address space");
    let limits = [machine, address_space.map(|cap| cap.saturating_sub(mapped)), control_group_room()];
    limits.into_iter().flatten().min()
}

/// The least room under the limits of this process's control group and its ancestors.
fn control_group_room() -> Option<u128> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let rooms = groups.lines().filter_map(|line| {
        let (group, root, limit, usage) = match (line.strip_prefix("0::/"), line.split_once(":memory:/")) {
            (Some(group), _) => (group, "/sys/fs/cgroup", "memory.max", "anon "),
            (_, Some((_, group))) => (group, "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let room = |group: &Path| {
            let folder = Path::new(root).join(group);
            let used = number_after(folder.join("memory.stat"), usage).unwrap_or(0);
            Some(number_after(folder.join(limit), "")?.saturating_sub(used))
        };
        Path::new(group).ancestors().filter_map(room).min()
    });
    rooms.min()
}

fn number_after(file: impl AsRef<Path>, label: &str) -> Option<u128> {
    let text = read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
