//! A table and a string to elements, subkeys and an order.

pub mod prepare;
