//! Ctrl-C, and on Unix the signals that a scheduler or a closed terminal sends.

/// Calls `stop` at a signal. If that returns `false`, there was nothing to stop, and the program
/// ends. If no handler can be set up, signals end the program as they always do.
#[cfg(unix)]
pub(crate) fn on_signal(stop: impl Fn() -> bool + Send + 'static) {
    use std::sync::mpsc;
    use std::time::{Duration, Instant};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    // `timeout` and the shell send their signal twice, which must not cost the answer.
    let is_echo = |signal: i32, first: Instant| {
        first.elapsed() < Duration::from_millis(if signal == SIGINT { 100 } else { 5_000 })
    };
    let (ready, is_ready) = mpsc::channel::<()>();
    // The thread takes the signals itself, so that they are never taken with nobody to act on them.
    let _ = std::thread::Builder::new().spawn(move || {
        let hangup = (!ignores_hangup()).then_some(SIGHUP);
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM].into_iter().chain(hangup)) else {
            return;
        };
        drop(ready);
        let mut stopped: Option<Instant> = None;
        for signal in &mut signals {
            if stop() {
                stopped = Some(Instant::now());
            } else if !stopped.is_some_and(|first| is_echo(signal, first)) {
                // What a shell reports for a program that the signal ended.
                std::process::exit(128 + signal);
            }
        }
    });
    let _ = is_ready.recv();
}

/// Makes a write past `ulimit -f` an error that can be reported. Unhandled, it ends the program.
pub(crate) fn survive_file_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());
}

/// Whether the program was started by `nohup`, to run on when its terminal closes.
#[cfg(unix)]
fn ignores_hangup() -> bool {
    use std::io::{IsTerminal, stderr};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    // Where the system does not say, the sign is that `nohup` leaves no output on a terminal.
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.map_or_else(|| !stderr().is_terminal(), |mask| mask & 1 == 1)
}

/// Calls `stop` at Ctrl-C. If that returns `false`, there was nothing to stop, and the program ends.
#[cfg(not(unix))]
pub(crate) fn on_signal(stop: impl Fn() -> bool + Send + 'static) {
    const INTERRUPTED: i32 = 130;
    // A handler with no thread behind it would swallow Ctrl-C.
    if std::thread::Builder::new().spawn(|| ()).is_ok_and(|probe| probe.join().is_ok()) {
        let _ = ctrlc::set_handler(move || {
            if !stop() {
                std::process::exit(INTERRUPTED);
            }
        });
    }
}
