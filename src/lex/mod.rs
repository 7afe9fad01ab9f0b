//! Bytes to tokens.

mod switches;

pub use switches::{SwitchMap, Switches};
