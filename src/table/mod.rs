//! Statements to an evaluated table that knows where each line came from.
