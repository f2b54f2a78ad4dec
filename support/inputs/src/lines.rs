//! Many inputs, one a line, on rayon and in order.

use rayon::prelude::*;

/// A task takes about this many bytes: enough to outweigh its overhead.
const TASK_BYTES: usize = 64 << 10;
/// Results wait in memory until this many tasks are done.
const TASKS_AT_ONCE: usize = 32;

/// Calls `each(state, result, line_number, line)` for every line of `text` that is not blank.
///
/// Neighbouring lines share a result, and `emit` gets the results in the order of the text. A state,
/// such as a parser, serves one thread at a time. Lines end at LF, and count from 1.
///
/// # Errors
/// The first error of `emit`, which stops the work.
pub fn in_parallel<S, R: Default + Send, E>(
    mut text: &str,
    new_state: impl Fn() -> S + Sync + Send,
    each: impl Fn(&mut S, &mut R, usize, &str) + Sync + Send,
    mut emit: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let mut next_number = 1;
    while !text.is_empty() {
        let mut tasks = Vec::new();
        while !text.is_empty() && tasks.len() < TASKS_AT_ONCE {
            let beyond = text.as_bytes().get(TASK_BYTES..).unwrap_or_default();
            let len = memchr::memchr(b'\n', beyond).map_or(text.len(), |at| TASK_BYTES + at + 1);
            let (task, rest) = text.split_at(len);
            tasks.push((next_number, task));
            next_number += memchr::memchr_iter(b'\n', task.as_bytes()).count();
            text = rest;
        }
        let run = |state: &mut S, &(first_number, task): &(usize, &str)| {
            let mut result = R::default();
            let (mut number, mut start) = (first_number, 0);
            for end in memchr::memchr_iter(b'\n', task.as_bytes()).chain([task.len()]) {
                let line = &task[start..end];
                if line.contains(|c: char| !c.is_whitespace()) {
                    each(state, &mut result, number, line);
                }
                (number, start) = (number + 1, end + 1);
            }
            result
        };
        // Left to itself, rayon makes a few large pieces, and one thread waits for the other's last.
        let results: Vec<R> = tasks.par_iter().with_max_len(1).map_init(&new_state, run).collect();
        results.into_iter().try_for_each(&mut emit)?;
    }
    Ok(())
}
