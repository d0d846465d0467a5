//! Where `--svg` writes, without ever losing a file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::failure::Failure;
use crate::report::unless_closed;
use crate::stream::is_standard_stream;

/// The endings of picture formats that are not SVG. A viewer goes by the ending, and would fail.
const OTHER_FORMATS: [&str; 22] = [
    "apng", "avif", "bmp", "emf", "eps", "gif", "heic", "heif", "ico", "jfif", "jpeg", "jpg",
    "jxl", "pdf", "png", "ppm", "ps", "svgz", "tif", "tiff", "webp", "wmf",
];

/// Refuses a path that cannot be written, is named as another format, or holds anything but an
/// earlier picture.
pub(crate) fn check(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let refuse = |why: &str| Err(Failure::Input(format!("--svg: {} {why}", path.display())));
    let folder = folder_of(path);
    let real = fs::canonicalize(path).ok();
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    if is_standard_stream(path) {
        Ok(())
    } else if OTHER_FORMATS.contains(&ending.as_str()) {
        refuse(&format!(
            "is named as {}, but the picture is SVG, so a viewer would not open it: write {}, \
             which a browser opens and other programs convert",
            ending.to_ascii_uppercase(),
            path.with_extension("svg").display()
        ))
    } else if !folder.is_dir() {
        Err(Failure::Input(format!("--svg: there is no folder {}", folder.display())))
    } else if path.is_dir() {
        refuse("is a folder")
    } else if !path.is_file() {
        Ok(())
    } else if inputs.iter().any(|input| fs::canonicalize(input).ok() == real) {
        refuse("is an input, and is never overwritten: choose another name")
    } else if fs::metadata(path).is_ok_and(|old| old.permissions().readonly()) {
        refuse("is read-only")
    } else if !is_empty_or_svg(path).map_err(Failure::at(format!("--svg: {}", path.display())))? {
        refuse("is not an SVG, and is never overwritten: choose another name, or remove it")
    } else {
        Ok(())
    }
}

/// Writes the picture whole, or leaves the old file as it was.
pub(crate) fn write(path: &Path, svg: &str) -> Result<(), Failure> {
    if is_standard_stream(path) {
        let mut out = io::stdout().lock();
        return Ok(unless_closed(out.write_all(svg.as_bytes()).and_then(|()| out.flush()))?);
    }
    // A search may have run for hours since the first check.
    check(path, &[])?;
    replace(path, svg).map_err(Failure::at(format!("cannot write {}", path.display())))
}

fn replace(path: &Path, svg: &str) -> io::Result<()> {
    // A device, a pipe or a link to nothing has no contents to lose, and must stay what it is.
    if path.symlink_metadata().is_ok() && !path.is_file() {
        return fs::write(path, svg);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    // Made as any file is, since a temporary one would be private to its owner.
    let mut new =
        tempfile::Builder::new().make_in(folder_of(&path), |new| File::create_new(new))?;
    new.write_all(svg.as_bytes())?;
    if let Ok(old) = fs::metadata(&path) {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failed| failed.error)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether the file's first element is `svg`, or it has nothing in it.
fn is_empty_or_svg(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(1 << 16).read_to_end(&mut start)?;
    let text = String::from_utf8_lossy(&start);
    let mut rest = text.trim_start_matches('\u{FEFF}').trim_start();
    let preamble = [("<?", "?>"), ("<!--", "-->"), ("<!DOCTYPE svg", ">")];
    while let Some((_, after)) =
        preamble.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = after.trim_start();
    }
    Ok(start.is_empty() || rest.starts_with("<svg"))
}
