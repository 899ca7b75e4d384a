//! The picture formats, which all draw one geometry.
