//! The `pep-run` command.

#[cfg(not(windows))]
use std::env::args_os;
use std::process::ExitCode;

// The shells of Windows leave patterns such as `part-*.json` to the program.
#[cfg(windows)]
use wild::args_os;

fn main() -> ExitCode {
    pep_run::main(&args_os().collect::<Vec<_>>()).into()
}
