//! What a routine of the run-time core may do. The library declares it, and the optimiser relies on it.

/// Any routine but a `Pure` one may fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effects {
    /// Its result depends on its arguments alone, and on how reals are rounded.
    Pure,
    /// Reads the memory that its arguments point to and the heap, and writes nothing.
    Reads,
    /// Reads what its arguments point to and the heap, and writes only the core's own state:
    /// output, free blocks, reference counts. Keeps no pointer.
    Outputs,
    /// The same, but of the core's state it changes only the heap's: it makes or frees a block.
    Allocates,
    /// The same, but all that it does is to retain or release its first argument. That is nothing
    /// for nil or a constant.
    Counts,
    /// The same as `Outputs`, and it changes how reals are rounded, or which of their failures fault.
    Controls,
    /// `(from, to, count)`: copies bytes, which may overlap.
    MovesBytes,
    /// `(to, count, byte)`: sets bytes.
    FillsBytes,
    /// Reads and writes what its arguments point to, the heap and the core's own state. Keeps no
    /// pointer. Any function that it calls back only counts references.
    Writes,
    /// May keep its pointers, and call any function whose address is taken.
    Anything,
}
