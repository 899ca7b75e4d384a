//! The warning for an output file whose extension promises another format.

use std::path::Path;

use crate::cli::report;
use crate::{Code, Problem};

/// Warns if a program that goes by the name of `path` could not open it. `written` is the usual
/// extension of what goes there.
pub fn check_extension(path: Option<&Path>, written: &str) {
    const BINARY: &[&str] = &[
        "pdf", "png", "fsb", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "doc", "docx", "odt", "ppt", "pptx",
        "odp", "xls", "xlsx", "ods", "zip", "gz", "xz", "fst", "hfst",
    ];
    let Some((path, named)) = path.and_then(|path| Some((path, super::extension(path)?))) else { return };
    let names_a_format =
        BINARY.contains(&&*named) || (BINARY.contains(&written) && crate::Emit::of_extension(&named).is_some());
    if named == written || !names_a_format || path.is_dir() {
        return;
    }
    let help = match (written, &*named) {
        ("tex", "pdf") => {
            "name it .tex and run pdflatex; fsac makes a PDF itself with `--emit pdf`, or for slides `--emit slides`"
                .into()
        }
        _ => format!("name it .{written}, or choose another format"),
    };
    let warning = Problem::warning(
        Code::WrongFormat,
        format!("this is named .{named}, but gets the contents of a .{written} file"),
    );
    report::problems(&[warning.with_help(help).in_file(&path.to_string_lossy())]);
}
