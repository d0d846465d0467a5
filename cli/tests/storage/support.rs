use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;

pub(crate) const PROGRAM: &str = env!("CARGO_BIN_EXE_pegsol");

/// One search of each kind, each with some tens of layers.
pub(crate) const SEARCHES: [&str; 3] = [
    "count reachable triangle:6 --vacate a2 --by-jump",
    "count games triangle:6 --vacate a1",
    "solve triangle:7 --max-moves 11",
];

pub(crate) struct Running {
    pub(crate) child: Child,
    err: BufReader<ChildStderr>,
    read: String,
}

#[derive(Debug)]
pub(crate) struct Ended {
    /// `None` if it was killed.
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// Starts the program in a folder, with these arguments and `--log`.
pub(crate) fn start(folder: &Path, line: &str) -> Running {
    spawn(Command::new(PROGRAM).args(line.split_whitespace()).arg("--log").current_dir(folder))
}

pub(crate) fn spawn(command: &mut Command) -> Running {
    let command = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    Running { err: BufReader::new(child.stderr.take().unwrap()), child, read: String::new() }
}

/// The files of a folder with this extension, in order.
pub(crate) fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut paths =
        Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|end| end == extension)));
    paths.sort();
    paths
}

impl Running {
    /// Waits for so many lines on standard error, or for its end.
    pub(crate) fn skip(&mut self, lines: u64) {
        (0..lines).for_each(|_| drop(self.err.read_line(&mut self.read)));
    }

    pub(crate) fn signal(&self, signal: &str) {
        let script = format!("kill {signal} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }

    /// After each line on standard error, overwrites the end of every layer, until the run stops.
    pub(crate) fn damage_layers(&mut self, folder: &Path) {
        while self.err.read_line(&mut self.read).unwrap() > 0 {
            for path in files(folder, "layer") {
                let Ok(file) = File::options().write(true).open(path) else { continue };
                let end = file.metadata().unwrap().len().saturating_sub(4);
                file.write_all_at(b"harm", end).unwrap();
            }
        }
    }

    pub(crate) fn end(mut self) -> Ended {
        self.err.read_to_string(&mut self.read).unwrap();
        let output = self.child.wait_with_output().unwrap();
        assert!(!self.read.contains("panicked"), "{}", self.read);
        let out = String::from_utf8(output.stdout).unwrap();
        Ended { code: output.status.code(), out, err: self.read }
    }
}

impl Ended {
    pub(crate) fn answer(&self) -> (Option<i32>, &str) {
        (self.code, &self.out)
    }

    pub(crate) fn layers(&self) -> impl Iterator<Item = &str> {
        self.err.lines().filter(|line| line.contains(" layer "))
    }
}

/// Numbers from a seed, by a linear congruence.
pub(crate) struct Seeded(pub(crate) u64);

impl Seeded {
    pub(crate) fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) % limit
    }

    /// Lets a run finish a few layers, and some of the next or of its checkpoint.
    pub(crate) fn wait_on(&mut self, run: &mut Running) {
        run.skip(self.below(6));
        std::thread::sleep(Duration::from_micros(self.below(4000)));
    }
}
