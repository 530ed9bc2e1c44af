//! No wrong answer: hard cases with known values, and random problems that must agree with
//! themselves.

mod cases;
mod generator;
mod methods;
mod operators;
mod properties;
mod variants;
