//! Delta debugging.

/// Leaves out ever shorter runs of `calls` for as long as the rest `fails`, until no single call can go.
pub fn shrink(mut calls: Vec<u64>, fails: impl Fn(&[u64]) -> bool) -> Vec<u64> {
    let mut run = calls.len().div_ceil(2).max(1);
    loop {
        let (before, mut start) = (calls.len(), 0);
        while start < calls.len() {
            let rest = [&calls[..start], &calls[calls.len().min(start + run)..]].concat();
            if fails(&rest) { calls = rest } else { start += run }
        }
        if run == 1 && calls.len() == before {
            return calls;
        }
        run = run.div_ceil(2);
    }
}
