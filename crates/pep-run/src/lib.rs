//! The command line of the `pep` crate: arguments in, text out.
//!
//! It is a library so that the Python package can hold the command too. Programs depend on `pep`.

mod args;
mod commands;
mod exit;
mod output;
mod progress;

use std::ffi::OsString;
use std::io::Write;
use std::thread;

use clap::Parser;

use commands::{Command, solve};
use exit::Exit;

const EXAMPLES: &str = "\
Examples:
  pep-run qg-plus/heavy-ball                      a built-in spec, beside its theorem
  pep-run show qg-plus/heavy-ball > mine.pep      a spec to start from
  pep-run mine.pep --set n=7 --set L=1/3          one point
  pep-run mine.pep --sweep n=1:50 --plot mine.svg
  pep-run mine.pep --sweep n=1:300 -o mine.json --resume

Exit codes:
  0  every problem was answered, and no claim is violated
  1  a claim is violated, a curve regressed, or a certificate is invalid
  2  bad input or usage, or a limit was exceeded
  3  a problem ended inaccurate or failed";

/// Compute the exact worst case of a first-order optimisation method.
#[derive(Debug, Parser)]
#[command(
    name = "pep-run",
    version,
    after_help = EXAMPLES,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    args_override_self = true,
    arg_required_else_help = true
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    solve: solve::Args,
}

/// What Unix gives the main thread. Windows gives it an eighth.
const STACK_BYTES: usize = 8 << 20;

/// Runs the command, whose name is the first argument, and gives its exit code.
pub fn main(arguments: &[OsString]) -> u8 {
    let code = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        match builder.spawn_scoped(scope, || run(arguments)) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(arguments),
        }
    });
    // Only a Rust program does this by itself as it ends.
    let _ = std::io::stdout().flush();
    code
}

fn run(arguments: &[OsString]) -> u8 {
    let cli = Cli::parse_from(arguments);
    let result = cli.command.map_or_else(|| solve::run(&cli.solve), Command::run);
    let exit = result.unwrap_or_else(|error| {
        output::error(&error);
        Exit::BadInput
    });
    exit.into()
}
