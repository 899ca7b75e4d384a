//! The program, run as users run it. One test binary, so that it is linked once.

mod as_written;
mod cases;
mod code;
mod commands;
mod diagnostics;
mod docs;
mod faults;
mod figures;
mod interchange;
mod layering;
mod lessons;
mod lexicon_data;
mod lexicons;
mod limits;
mod marks;
mod no_effect;
mod outputs;
mod saved_forms;
mod scans_and_edits;
mod settings;
mod stages;
mod support;
