//! How much memory and address space this process may use.

use std::ffi::{c_int, c_long};
use std::fs;
use std::path::Path;

const SC_PAGESIZE: c_int = 30;
const SC_PHYS_PAGES: c_int = 85;
const RLIMIT_AS: c_int = 9;

unsafe extern "C" {
    safe fn sysconf(name: c_int) -> c_long;
    safe fn getrlimit(resource: c_int, soft_and_hard: &mut [u64; 2]) -> c_int;
}

/// The machine's memory in bytes, or the limit of the process's control group if that is less.
pub fn usable_memory() -> usize {
    let pages = usize::try_from(sysconf(SC_PHYS_PAGES)).unwrap_or(1 << 20);
    let physical = pages * sysconf(SC_PAGESIZE) as usize;
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    groups.lines().filter_map(group_limit).fold(physical, usize::min)
}

/// The least memory limit of the group that a line `ID:CONTROLLERS:PATH` names and its parents.
fn group_limit(line: &str) -> Option<usize> {
    let (folder, file, group) = match line.split_once(':')?.1.split_once(':')? {
        ("", group) => ("/sys/fs/cgroup", "memory.max", group),
        ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
        _ => return None,
    };
    let limit = |group: &Path| {
        fs::read_to_string(Path::new(folder).join(group).join(file)).ok()?.trim().parse().ok()
    };
    Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).min()
}

/// The bytes that `ulimit -v` still allows, if it is set.
pub fn free_address_space() -> Option<usize> {
    let mut limits = [u64::MAX; 2];
    if getrlimit(RLIMIT_AS, &mut limits) != 0 || limits[0] == u64::MAX {
        return None;
    }
    let sizes = fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let pages: usize = sizes.split(' ').next().and_then(|pages| pages.parse().ok()).unwrap_or(0);
    Some((limits[0] as usize).saturating_sub(pages * sysconf(SC_PAGESIZE) as usize))
}
