//! The name that stands for a standard stream in place of a file.

use std::path::Path;

/// Whether this is `-`, for standard input or standard output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}
