//! A word list that stays in order while its delta is edited.
