//! Codes from 200: names, types, statements, classes, the standard and units.
