//! The one table of commands. It feeds the keys, the footer, the help and the palette.

use super::app::{App, Pane};
use super::widgets::Motion;

/// A heading in the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    General,
    Words,
    Delta,
    Table,
    Why,
    Design,
    Order,
    Files,
    Display,
    Moving,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Self::General => "Everywhere",
            Self::Words => "Words",
            Self::Delta => "Delta",
            Self::Table => "Table",
            Self::Why => "Why",
            Self::Design => "Design by example",
            Self::Order => "How strings are ordered",
            Self::Files => "Files",
            Self::Display => "Display",
            Self::Moving => "Moving in lists",
        }
    }
}

pub struct Spec {
    /// Its name in the config file.
    pub name: &'static str,
    pub title: &'static str,
    pub group: Group,
    /// The panes in which its keys work. The palette runs it from any.
    pub panes: &'static [Pane],
    /// Its default keys, with spaces between them.
    pub keys: &'static str,
    /// Its word in the footer, if it earns a place there.
    pub hint: Option<&'static str>,
    pub run: fn(&mut App),
}

macro_rules! commands {
    ($($group:ident { $(
        $command:ident $name:literal $title:literal $panes:ident $keys:literal $($hint:literal)? => $run:expr;
    )* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command { $($($command,)*)* }

        impl Command {
            pub const ALL: &[Self] = &[$($(Self::$command,)*)*];

            pub fn spec(self) -> Spec {
                match self { $($(Self::$command => Spec {
                    name: $name,
                    title: $title,
                    group: Group::$group,
                    panes: $panes,
                    keys: $keys,
                    hint: None$(.or(Some($hint)))?,
                    run: $run,
                },)*)* }
            }
        }
    };
}

impl Command {
    pub fn works_in(self, pane: Pane) -> bool {
        self.spec().panes.contains(&pane)
    }

    pub fn is_motion(self) -> bool {
        self.spec().group == Group::Moving
    }

    /// Whether its key also works in a menu or a text field, which it then closes.
    pub fn dismisses(self) -> bool {
        use Command::*;
        matches!(
            self,
            Help | Palette | FocusTable | FocusDelta | FocusWords | FocusWhy | Save | Quit
        )
    }
}

const ANY: &[Pane] = &Pane::ALL;
const LISTS: &[Pane] = &[Pane::Words, Pane::Table, Pane::Why];
const LETTERS: &[Pane] = &[Pane::Words, Pane::Table];
const PAIR: &[Pane] = &[Pane::Why, Pane::Words];
const TABLE: &[Pane] = &[Pane::Table];
const DELTA: &[Pane] = &[Pane::Delta];
const WORDS: &[Pane] = &[Pane::Words];
const WHY: &[Pane] = &[Pane::Why];

commands! {
    General {
        Help "help" "Help" ANY "f1 ?" => App::open_help;
        Palette "palette" "All commands" ANY "ctrl-p :" => App::open_palette;
        FocusTable "focus-table" "Go to the table" ANY "f2" => |app| app.focus(Pane::Table);
        FocusDelta "focus-delta" "Go to the delta" ANY "f3" => |app| app.focus(Pane::Delta);
        FocusWords "focus-words" "Go to the words" ANY "f4" => |app| app.focus(Pane::Words);
        FocusWhy "focus-why" "Go to the explanation" ANY "f5" => |app| app.focus(Pane::Why);
        NextPane "next-pane" "Next pane" ANY "tab" => |app| app.focus(app.pane.next());
        PreviousPane "previous-pane" "Previous pane" ANY "shift-tab" => |app| app.focus(app.pane.previous());
        Back "back" "Back" ANY "esc" => App::back;
        Undo "undo" "Undo" ANY "ctrl-z" => App::undo;
        Redo "redo" "Redo" ANY "ctrl-y" => App::redo;
        Copy "copy" "Copy the selection" ANY "y" => App::copy;
        Interrupt "copy-or-quit" "Copy selected text, or else quit" ANY "ctrl-c" => App::copy_or_quit;
        Save "save" "Save" ANY "ctrl-s" => App::save;
        Quit "quit" "Quit" ANY "ctrl-q q" => App::quit;
    }
    Words {
        JumpToCause "jump-to-cause" "Jump to the line that decides" PAIR "enter" "its line" => App::jump_to_cause;
        AddWord "add-word" "Add words" WORDS "a insert" "add" => App::add_words;
        EditWord "edit-word" "Edit the word" WORDS "e" "edit" => App::edit_word;
        RemoveWord "remove-word" "Remove the word" WORDS "d delete" "remove" => App::remove_word;
        FilterWords "filter-words" "Filter the words" WORDS "/" "filter" => App::filter_words;
        MatchLevel "match-level" "Filter at the next level" WORDS "L" => App::next_match_level;
        MarkWord "mark-word" "Mark the word, to compare others with it" WORDS "m" "mark" => App::mark_word;
        Notation "notation" "Show subkeys compact, as symbols or as numbers" PAIR "v" "subkeys" => App::next_notation;
        NextFlagged "next-flagged" "Next word that is out of order, or moved" WORDS "n" => App::next_flagged;
        PreviousFlagged "previous-flagged" "Previous word that is out of order, or moved" WORDS "N" => App::previous_flagged;
    }
    Delta {
        Complete "complete" "Complete a keyword or symbol" DELTA "ctrl-space" => App::complete;
        QuickFix "quick-fix" "Fix the problem on this line, or this word's place" ANY "f7" => App::quick_fix;
        NextProblem "next-problem" "Next problem" ANY "f8" => App::next_problem;
        Problems "problems" "List all problems" ANY "shift-f8" => App::list_problems;
        ToggleBlock "toggle-block" "Switch the block off or on" DELTA "ctrl-t" "block off/on" => App::toggle_block;
        Find "find" "Find in the delta" DELTA "ctrl-f" "find" => App::find;
        GoToLine "go-to-line" "Go to line" DELTA "ctrl-g" => App::go_to_line;
        SelectAll "select-all" "Select all" DELTA "ctrl-a" => App::select_all;
        Cut "cut" "Cut" DELTA "ctrl-x" => App::cut;
        Paste "paste" "Paste what was copied here" DELTA "ctrl-v" => App::paste_copied;
        ExternalEditor "external-editor" "Edit the delta in $EDITOR" ANY "f9" => App::edit_externally;
    }
    Table {
        Search "search" "Search the table" TABLE "/" "search" => App::search_table;
        Details "details" "Show details, or follow a weight" TABLE "enter" "details" => App::open_details;
        View "view" "Choose the table's view" TABLE "v" "view" => App::choose_view;
        Script "script" "Filter the table by script" TABLE "s" "script" => App::choose_script;
        Users "users" "List the symbol's users" TABLE "u" "users" => App::list_users;
    }
    Why {
        ComparePair "compare" "Compare two strings" PAIR "c" "type two" => App::type_pair;
        OtherNeighbour "other-neighbour" "Compare with the word above or below" WHY "x" "other neighbour" => App::other_neighbour;
    }
    Design {
        Place "place" "Put a letter after another" LETTERS "p" "put letter" => App::place_letter;
        MoveUp "move-word-up" "Move the word up, to where it belongs" WORDS "K alt-up shift-up" => |app| app.carry_word(Motion::Rows(-1));
        MoveDown "move-word-down" "Move the word down, to where it belongs" WORDS "J alt-down shift-down" "move" => |app| app.carry_word(Motion::Rows(1));
        Expect "expect" "Expect the file's own order, or stop" WORDS "E" => App::toggle_expect;
        DeriveAlphabet "derive-alphabet" "Derive a delta from an alphabet" ANY "" => App::derive_from_alphabet;
        DeriveSorted "derive-sorted" "Derive a delta from the order of the word file" ANY "" => App::derive_from_list;
        Beside "beside" "Show the order without the delta, or as saved" WORDS "o" "old order" => App::next_beside;
        Diff "diff" "Diff: what differs from another order" ANY "" => App::choose_diff;
    }
    Order {
        Table "table" "Change the table" ANY "" => App::choose_table;
        Directions "directions" "Change the directions" ANY "" => App::choose_directions;
        Strength "strength" "Change the strength (levels compared)" ANY "" => App::choose_strength;
        Method "method" "Change the method" ANY "" => App::choose_method;
        Prepare "prepare" "Change the preparation" ANY "" => App::choose_preparation;
        Normalize "normalize" "Change the normalization" ANY "" => App::choose_normalization;
        Variable "variable" "Change how allkeys.txt tables weigh punctuation" ANY "" => App::choose_variable;
    }
    Files {
        OpenDelta "open-delta" "Open a delta" ANY "ctrl-o" => App::choose_delta;
        OpenWords "open-words" "Open a word list" ANY "O" => App::choose_words;
        Column "column" "Choose the column of a CSV file" ANY "" => App::choose_column;
        OpenLocale "open-locale" "Open a glibc locale" ANY "" => App::choose_locale;
        NewDelta "new-delta" "New delta" ANY "ctrl-n" => App::new_delta;
        NewWords "new-words" "New word list" ANY "" => App::new_words;
        SaveDeltaAs "save-delta-as" "Save the delta as" ANY "" => App::save_delta_as;
        SaveWordsAs "save-words-as" "Save the words as" ANY "" => App::save_words_as;
        Reload "reload" "Reload the files from disk" ANY "ctrl-r" => App::reload;
    }
    Display {
        Zoom "zoom" "Zoom the pane, or show all" ANY "f6 z" => App::toggle_zoom;
        Theme "theme" "Change the theme" ANY "" => App::choose_theme;
        Mouse "mouse" "Switch the mouse off or on" ANY "" => App::toggle_mouse;
        Redraw "redraw" "Redraw the screen" ANY "ctrl-l" => App::redraw;
        Suspend "suspend" "Suspend to the shell" ANY "" => App::suspend;
    }
    Moving {
        Up "up" "Up" LISTS "up k" => |app| app.go(Motion::Rows(-1));
        Down "down" "Down" LISTS "down j" => |app| app.go(Motion::Rows(1));
        PageUp "page-up" "A page up" LISTS "pageup b ctrl-b" => |app| app.go(Motion::HalfPages(-2));
        PageDown "page-down" "A page down" LISTS "pagedown space ctrl-f" => |app| app.go(Motion::HalfPages(2));
        HalfUp "half-page-up" "Half a page up" LISTS "ctrl-u" => |app| app.go(Motion::HalfPages(-1));
        HalfDown "half-page-down" "Half a page down" LISTS "ctrl-d" => |app| app.go(Motion::HalfPages(1));
        First "first" "To the top" LISTS "home g ctrl-home" => |app| app.go(Motion::First);
        Last "last" "To the end" LISTS "end G ctrl-end" => |app| app.go(Motion::Last);
        Left "left" "Scroll subkeys left" WORDS "left h" => |app| app.shift_subkeys(-1);
        Right "right" "Scroll subkeys right" WORDS "right l" => |app| app.shift_subkeys(1);
    }
}
