//! The logical structure of a page, which a tagged PDF gives to screen readers.

use krilla::tagging::{ListNumbering, TableHeaderScope, Tag, TagKind};

/// What a part of a page is to its reader. Most roles are standard structure types of PDF (ISO 32000-1, 14.8.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A heading of a level, where the document's title has level 1.
    Heading(u16),
    Paragraph,
    Caption,
    BulletList,
    NumberedList,
    /// Holds a [`ListBody`](Self::ListBody), after a [`ListLabel`](Self::ListLabel) if the list is numbered.
    ListItem,
    ListLabel,
    ListBody,
    Table,
    TableRow,
    ColumnHeader,
    RowHeader,
    TableCell,
    /// More content for the element before it, which may lie on an earlier page.
    Continuation,
    /// A page number or a running footer, which a screen reader skips.
    Pagination,
}

impl Role {
    /// The tag of its structure element. `None` for the roles that make no element of their own.
    pub(super) fn tag(self) -> Option<TagKind> {
        Some(match self {
            Self::Heading(level) => Tag::Hn(level.try_into().ok()?, None).into(),
            Self::Paragraph => Tag::P.into(),
            Self::Caption => Tag::Caption.into(),
            Self::BulletList => Tag::L(ListNumbering::Disc).into(),
            Self::NumberedList => Tag::L(ListNumbering::Decimal).into(),
            Self::ListItem => Tag::LI.into(),
            Self::ListLabel => Tag::Lbl.into(),
            Self::ListBody => Tag::LBody.into(),
            Self::Table => Tag::Table.into(),
            Self::TableRow => Tag::TR.into(),
            Self::ColumnHeader => Tag::TH(TableHeaderScope::Column).into(),
            Self::RowHeader => Tag::TH(TableHeaderScope::Row).into(),
            Self::TableCell => Tag::TD.into(),
            Self::Continuation | Self::Pagination => return None,
        })
    }
}
