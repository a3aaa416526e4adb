//! A map from symbols to lines that costs only the pages in use.

use std::borrow::Cow;

use super::Symbol;

const PAGE_BITS: u32 = 8;
const PAGE: usize = 1 << PAGE_BITS;
const DECLARED: u32 = 1 << 31;

/// What is known of each symbol: whether it is declared, and which line is its own.
#[derive(Clone, Debug)]
pub(super) struct SymbolIndex {
    /// For each page of symbols, its page in `entries`. Page 0 is all empty.
    pub pages: Cow<'static, [u32]>,
    pub entries: Cow<'static, [u32]>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry(u32);

impl Entry {
    #[inline]
    pub fn line(self) -> Option<usize> {
        ((self.0 & !DECLARED) as usize).checked_sub(1)
    }

    pub fn is_declared(self) -> bool {
        self.0 & DECLARED != 0
    }
}

impl Default for SymbolIndex {
    fn default() -> Self {
        Self {
            pages: Cow::Borrowed(&[]),
            entries: Cow::Borrowed(&[0; PAGE]),
        }
    }
}

impl SymbolIndex {
    #[inline]
    pub fn get(&self, symbol: Symbol) -> Entry {
        match self.pages.get((symbol.0 >> PAGE_BITS) as usize) {
            None | Some(0) => Entry(0),
            Some(&page) => Entry(self.entries[page as usize * PAGE + symbol.0 as usize % PAGE]),
        }
    }

    /// The declared symbols, ascending.
    pub fn declared(&self) -> impl Iterator<Item = Symbol> {
        (self.pages.iter().zip(0u32..))
            .filter(|&(&page, _)| page != 0)
            .flat_map(|(_, number)| number << PAGE_BITS..(number + 1) << PAGE_BITS)
            .map(Symbol)
            .filter(|&symbol| self.get(symbol).is_declared())
    }

    pub fn declare(&mut self, symbol: Symbol) {
        *self.entry(symbol) |= DECLARED;
    }

    pub fn set_line(&mut self, symbol: Symbol, line: usize) {
        let entry = self.entry(symbol);
        *entry = (*entry & DECLARED) | (line as u32 + 1);
    }

    fn entry(&mut self, symbol: Symbol) -> &mut u32 {
        let (pages, entries) = (self.pages.to_mut(), self.entries.to_mut());
        let number = (symbol.0 >> PAGE_BITS) as usize;
        if number >= pages.len() {
            pages.resize(number + 1, 0);
        }
        if pages[number] == 0 {
            pages[number] = (entries.len() / PAGE) as u32;
            entries.resize(entries.len() + PAGE, 0);
        }
        &mut entries[pages[number] as usize * PAGE + symbol.0 as usize % PAGE]
    }
}
