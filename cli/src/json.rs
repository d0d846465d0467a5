//! A JSON object that is written as it goes, so that a field can be longer than memory.

use std::io::{self, Write};

use pegsol::{Hole, Jump, Notation};
use serde::Serialize;

use crate::input::Input;

pub(crate) struct Object<'a> {
    out: &'a mut dyn Write,
    is_open: bool,
}

impl<'a> Object<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Object<'a> {
        Object { out, is_open: false }
    }

    /// `key` needs no escaping.
    fn key(&mut self, key: &str) -> io::Result<()> {
        let before = if std::mem::replace(&mut self.is_open, true) { ',' } else { '{' };
        write!(self.out, "{before}\"{key}\":")
    }

    pub(crate) fn field(&mut self, key: &str, value: impl Serialize) -> io::Result<&mut Self> {
        self.key(key)?;
        serde_json::to_writer(&mut *self.out, &value)?;
        Ok(self)
    }

    /// A field whose value begins with this JSON.
    fn raw(&mut self, key: &str, json: &str) -> io::Result<&mut Self> {
        self.key(key)?;
        self.out.write_all(json.as_bytes())?;
        Ok(self)
    }

    /// The board, and if holes are printed as numbers, the first one's. A reader of the later
    /// fields needs both.
    pub(crate) fn board(&mut self, notation: &Notation) -> io::Result<&mut Self> {
        let board = notation.board();
        self.field("board", board)?;
        let first = board.holes().next().and_then(|hole| notation.name(hole).parse::<u8>().ok());
        match first {
            Some(number) => self.field("first_number", number),
            None => Ok(self),
        }
    }

    /// The problem as it was asked, so that the answer can be checked.
    pub(crate) fn asked(&mut self, input: &Input) -> io::Result<&mut Self> {
        self.field("problem", &input.problem)?;
        if let Some(aim) = input.aim {
            self.field("aim", aim)?;
        }
        match input.max_moves {
            Some(moves) => self.field("max_moves", moves),
            None => Ok(self),
        }
    }

    pub(crate) fn holes(
        &mut self,
        key: &str,
        notation: &Notation,
        holes: impl IntoIterator<Item = Hole>,
    ) -> io::Result<&mut Self> {
        self.raw(key, "[")?;
        for (index, hole) in holes.into_iter().enumerate() {
            write!(self.out, "{}\"{}\"", if index > 0 { "," } else { "" }, notation.name(hole))?;
        }
        self.out.write_all(b"]")?;
        Ok(self)
    }

    /// `moves`, and then `move_count`.
    pub(crate) fn moves(
        &mut self,
        notation: &Notation,
        jumps: impl IntoIterator<Item = Jump>,
    ) -> io::Result<&mut Self> {
        let mut jumps = jumps.into_iter().peekable();
        let (open, close) = if jumps.peek().is_some() { ("[\"", "\"]") } else { ("[", "]") };
        self.raw("moves", open)?;
        let count = notation.write_moves(&mut *self.out, jumps, "\",\"")?;
        self.out.write_all(close.as_bytes())?;
        self.field("move_count", count)
    }

    /// A list of objects, a line each, whose fields `write` gives for each item.
    pub(crate) fn objects<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(T, &mut Object<'_>) -> io::Result<()>,
    ) -> io::Result<&mut Self> {
        self.raw(key, "[")?;
        for (index, item) in items.into_iter().enumerate() {
            self.out.write_all(if index > 0 { b",\n" } else { b"\n" })?;
            write(item, &mut Object::new(self.out))?;
            self.out.write_all(b"}")?;
        }
        self.out.write_all(b"]")?;
        Ok(self)
    }

    /// Closes an object that has at least one field.
    pub(crate) fn end(&mut self) -> io::Result<()> {
        writeln!(self.out, "}}")
    }
}
