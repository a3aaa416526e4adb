//! Puts a leading vowel after the consonant that it is spoken after (C.2.2.1).

/// Ignorable, and keeps a table that does have the leading-vowel contractions from swapping the
/// vowel a second time, with the consonant that now follows it.
const GRAPHEME_JOINER: char = '\u{034F}';

pub(super) fn swap_leading_vowels(text: &str) -> String {
    let mut swapped = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(mut character) = characters.next() {
        // Two of the vowel E look like the vowel AE, and are often typed for it.
        if matches!(character, 'เ' | 'ເ') && characters.next_if_eq(&character).is_some() {
            character = if character == 'เ' { 'แ' } else { 'ແ' };
        }
        match characters.next_if(|&next| leads(character, next)) {
            Some(consonant) => swapped.extend([consonant, character, GRAPHEME_JOINER]),
            None => swapped.push(character),
        }
    }
    swapped
}

fn leads(vowel: char, consonant: char) -> bool {
    matches!(
        (vowel, consonant),
        ('\u{0E40}'..='\u{0E44}', '\u{0E01}'..='\u{0E2E}')
            | (
                '\u{0EC0}'..='\u{0EC4}',
                '\u{0E81}'..='\u{0EAE}' | '\u{0EDC}'..='\u{0EDF}'
            )
    )
}
