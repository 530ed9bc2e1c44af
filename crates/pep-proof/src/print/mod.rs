//! A theorem and its proof, for a person. Nothing here takes part in the check.

mod latex;
mod layout;
mod listed;
mod lower;
mod open;
mod premises;
mod prose;
mod text;
