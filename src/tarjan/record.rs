//! The encoding of one value, or of a list of values, as a record. A value that resembles its word is stored as an
//! edit of the word, so that `walked` to `walk` and `talked` to `talk` are the same record.

// The first byte of a record is one of these three kinds.
const LIST: u8 = 0;
const TEXT: u8 = 1;
const EDIT: u8 = 2;

/// The part of a word that an edit keeps starts within this many bytes of the start of both the word and the value.
/// That covers prefixes such as `ge-` and `най-`, and keeps the search linear.
const MAX_PREFIX_BYTES: usize = 8;

/// A decoded record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Record<'a> {
    /// The values of a word that has several or none, as the numbers of other records. Those are not lists.
    List(Varints<'a>),
    /// A value that is stored in full.
    Text(&'a str),
    /// The value made of `head`, the word without its first `front` and last `back` bytes, and `tail`.
    Edit { front: usize, back: usize, head: &'a str, tail: &'a str },
}

impl<'a> Record<'a> {
    /// The edit from `word` to `value` that keeps the most bytes of `word`. `None` if that is fewer than two.
    pub fn edit(word: &str, value: &'a str) -> Option<Self> {
        fn starts(text: &str) -> impl Iterator<Item = usize> {
            (0..text.len().min(MAX_PREFIX_BYTES + 1)).filter(|&at| text.is_char_boundary(at))
        }
        let (mut front, mut head, mut kept) = (0, 0, 0);
        for in_word in starts(word) {
            for in_value in starts(value) {
                let (rest, wanted) = (&word[in_word..], &value[in_value..]);
                if rest.len().min(wanted.len()) <= kept {
                    break;
                }
                let same = rest.bytes().zip(wanted.bytes()).take_while(|(a, b)| a == b).count();
                if rest.floor_char_boundary(same) > kept {
                    (front, head, kept) = (in_word, in_value, rest.floor_char_boundary(same));
                }
            }
        }
        let (back, tail) = (word.len() - front - kept, &value[head + kept..]);
        (kept >= 2).then_some(Self::Edit { front, back, head: &value[..head], tail })
    }

    /// `None` if `bytes` are not a valid record.
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let (&kind, rest) = bytes.split_first()?;
        let mut numbers = Varints(rest);
        match kind {
            LIST => Some(Self::List(numbers)),
            TEXT => str::from_utf8(rest).ok().map(Self::Text),
            EDIT => {
                let mut length = || usize::try_from(numbers.next()?).ok();
                let (front, back, head) = (length()?, length()?, length()?);
                let (head, tail) = str::from_utf8(numbers.0).ok()?.split_at_checked(head)?;
                Some(Self::Edit { front, back, head, tail })
            }
            _ => None,
        }
    }

    pub fn append_to(self, bytes: &mut Vec<u8>) {
        match self {
            Self::List(members) => Self::append_list(bytes, members),
            Self::Text(text) => {
                bytes.push(TEXT);
                bytes.extend(text.as_bytes());
            }
            Self::Edit { front, back, head, tail } => {
                bytes.push(EDIT);
                for length in [front, back, head.len()] {
                    append_varint(bytes, length as u32);
                }
                bytes.extend(head.bytes().chain(tail.bytes()));
            }
        }
    }

    /// Appends a list record with the record numbers `members`.
    pub fn append_list(bytes: &mut Vec<u8>, members: impl Iterator<Item = u32>) {
        bytes.push(LIST);
        for member in members {
            append_varint(bytes, member);
        }
    }

    /// The number of bytes of text that the record itself holds.
    pub fn text_length(self) -> usize {
        match self {
            Self::List(_) => 0,
            Self::Text(text) => text.len(),
            Self::Edit { head, tail, .. } => head.len() + tail.len(),
        }
    }

    /// The value that the record stands for when it belongs to `word`. `None` for a list, or for an edit that does
    /// not fit the word.
    pub fn value(self, word: &str) -> Option<String> {
        match self {
            Self::List(_) => None,
            Self::Text(text) => Some(text.to_owned()),
            Self::Edit { front, back, head, tail } => {
                Some([head, word.get(front..word.len().checked_sub(back)?)?, tail].concat())
            }
        }
    }
}

/// Iterates over numbers of up to 32 bits in LEB128: seven bits per byte, lowest first, with the top bit set in all
/// bytes but the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Varints<'a>(&'a [u8]);

impl Iterator for Varints<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let last = self.0.iter().take(5).position(|&byte| byte < 0x80)?;
        let (bytes, rest) = self.0.split_at(last + 1);
        self.0 = rest;
        bytes.iter().rev().fold(0u64, |number, &byte| number << 7 | u64::from(byte & 0x7F)).try_into().ok()
    }
}

fn append_varint(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_that_inflect_alike_share_an_edit() {
        assert_eq!(Record::edit("gemacht", "machen"), Some(Record::Edit { front: 2, back: 1, head: "", tail: "en" }));
        assert_eq!(Record::edit("gesagt", "sagen"), Record::edit("gemacht", "machen"));
        // These two letters share their first byte.
        assert_eq!(Record::edit("кота", "коте"), Some(Record::Edit { front: 0, back: 2, head: "", tail: "е" }));
        assert_eq!(Record::edit("went", "go"), None);
    }
}
