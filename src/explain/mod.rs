//! Steps to a lesson, independent of the page format.
