//! Watching a search: its limits, signals, and progress on a terminal.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use indicatif::{HumanBytes, ProgressBar, ProgressStyle};
use pegsol::{Cancel, Limits, Progress};

use crate::args::Options;
use crate::report::remark;
use crate::signals::on_signal;

/// A search that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(500);

/// Runs `search` within the limits that were asked for. The first signal stops it, so that it gives
/// its best so far. A second, or one after the search, ends the program.
pub(crate) fn watch<T>(options: &Options, search: impl FnOnce(Limits) -> T) -> T {
    let cancel = Cancel::new();
    let is_searching = Arc::new(AtomicBool::new(true));
    on_signal({
        let (cancel, is_searching) = (cancel.clone(), Arc::clone(&is_searching));
        move || {
            cancel.cancel();
            is_searching.swap(false, Relaxed)
        }
    });

    // It draws on standard error, and only if that is a terminal.
    let line = ProgressBar::new_spinner();
    line.set_style(ProgressStyle::with_template("{spinner} {wide_msg}").expect("a valid template"));
    let mut limits = Limits::new().cancel(&cancel).threads(options.limits.threads.unwrap_or(0));
    let storage = &options.limits.storage;
    limits = storage.apply(limits).on_notice({
        let line = line.clone();
        move |notice| line.suspend(|| remark(notice))
    });
    if storage.log && !storage.is_silent() {
        let line = line.clone();
        limits = limits.on_layer(move |layer| line.suspend(|| remark(layer)));
    }
    if !line.is_hidden() {
        let line = line.clone();
        limits = limits.on_progress(move |progress| {
            if progress.elapsed() >= QUIET {
                line.set_message(describe(progress));
                line.tick();
            }
        });
    }
    if let Some(time) = options.limits.time_limit {
        limits = limits.time_limit(time);
    }
    let bytes = options.limits.memory.unwrap_or_else(|| limits.max_memory());
    limits = limits.process_memory_limit(bytes);
    let result = search(limits);
    is_searching.store(false, Relaxed);
    line.finish_and_clear();
    result
}

fn describe(progress: &Progress) -> String {
    let mut text = format!("{} s", progress.elapsed().as_secs());
    let _ = match (progress.lower_bound(), progress.upper_bound()) {
        (Some(least), Some(best)) => write!(text, ", best {best} moves, at least {least}"),
        (Some(least), None) => write!(text, ", at least {least} moves"),
        (None, Some(best)) => write!(text, ", best {best} moves"),
        (None, None) => Ok(()),
    };
    let (millions, memory) = (progress.positions() / 1_000_000, HumanBytes(progress.memory()));
    let _ = write!(text, ", depth {}", progress.depth());
    let _ = match [progress.layer_size(), progress.layer_forecast()].map(|size| size as f64 / 1e6) {
        [..0.1, _] => Ok(()),
        [size, ..0.1] => write!(text, " of {size:.1}M"),
        [size, next] => write!(text, " of {size:.1}M (next {next:.1}M)"),
    };
    if progress.disk() > 0 {
        let [now, next] = [progress.disk(), progress.disk_forecast()].map(HumanBytes);
        let _ = write!(text, ", disk {now} (next {next})");
    }
    format!("{text}, {millions}M positions, {memory} (Ctrl-C stops)")
}
