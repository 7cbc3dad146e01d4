//! An LL(1) grammar as data: its productions laid end to end, and the table that picks one.
//!
//! Each entry is packed into one number, since rustc takes far longer over a table of structs.

use super::token::Token;

/// The position of an operation in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pc(pub u32);

/// A nonterminal: a row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Row(pub u16);

/// The number of an *act*: generated code that moves values between stacks and runs actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Act(pub u16);

/// The number of a *fork*: a cell of the table that holds several productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ForkId(pub u16); // Only with Lookahead.

/// One step of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Read this token.
    Take(Token),
    /// Fail if this token is next.
    Refuse(Token),
    /// Match a nonterminal, then go on here.
    Call(Row),
    /// The same, one level deeper in the input's nesting. Every cycle of calls has one of these.
    Nest(Row),
    /// Match a nonterminal, then return. Only acts stand between this and the next `Return`.
    Jump(Row),
    Run(Act),
    Return,
    /// The input is a sentence.
    Accept,
    /// Go on with one of several productions. `fork` describes the words that follow.
    Fork(ForkId), // Only with Lookahead.
}

/// Where a row's cells are, and its production that can be empty.
#[derive(Clone, Copy, Debug)]
pub struct RowInfo {
    /// The cell for a token is at this index plus the token's number, if that cell is this row's.
    pub base: u32,
    /// Chosen for any token that has no cell. If the token is wrong, a later operation refuses it.
    pub default: Option<Pc>,
}

/// The production of a row that can start with some token.
#[derive(Clone, Copy, Debug)]
pub struct Cell(pub Row, pub Pc);

/// The productions and the table, which is compressed by row displacement.
#[derive(Clone, Copy, Debug)]
pub struct Program<'t> {
    /// Each is an [`Op`]: its operand, above four bits for its kind.
    pub ops: &'t [u32],
    /// For each row: its production that can be empty or 0, above 32 bits for where its cells start.
    pub rows: &'t [u64],
    /// Each is the position of a production, above 16 bits for the row that owns the cell.
    pub cells: &'t [u64],
    /// For each token, the one whose cell it takes where it has none, or else 0. For a soft keyword
    /// that is its name. The number after the last token stands for most tokens.
    pub fallbacks: &'t [u16], // Only with Fallbacks.
}

/// What the rest of one production does with a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Takes,
    Refuses,
    /// The production can end without reading, and leaves the token to its caller.
    Passes,
}

impl Pc {
    /// The operation after this one.
    #[inline]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl Op {
    pub fn pack(self) -> u32 {
        let (kind, operand) = match self {
            Op::Take(token) => (0, token.0),
            Op::Refuse(token) => (1, token.0),
            Op::Call(row) => (2, row.0),
            Op::Nest(row) => (3, row.0),
            Op::Jump(row) => (4, row.0),
            Op::Run(act) => (5, act.0),
            Op::Return => (6, 0),
            Op::Accept => (7, 0),
            Op::Fork(fork) => (8, fork.0), // Only with Lookahead.
        };
        u32::from(operand) << 4 | kind
    }

    #[inline]
    fn unpack(packed: u32) -> Self {
        let operand = (packed >> 4) as u16;
        match packed & 15 {
            0 => Op::Take(Token(operand)),
            1 => Op::Refuse(Token(operand)),
            2 => Op::Call(Row(operand)),
            3 => Op::Nest(Row(operand)),
            4 => Op::Jump(Row(operand)),
            5 => Op::Run(Act(operand)),
            6 => Op::Return,
            8 => Op::Fork(ForkId(operand)), // Only with Lookahead.
            _ => Op::Accept,
        }
    }
}

impl RowInfo {
    /// Operation 0 belongs to an entry point and starts no production, so 0 can mean no default.
    pub fn pack(self) -> u64 {
        u64::from(self.default.map_or(0, |pc| pc.0)) << 32 | u64::from(self.base)
    }
}

impl Cell {
    pub fn pack(self) -> u64 {
        u64::from((self.1).0) << 16 | u64::from((self.0).0)
    }
}

impl Program<'_> {
    /// The production of `row` that can be empty.
    #[inline]
    fn default(&self, row: Row) -> Option<Pc> {
        Some(Pc((self.rows[usize::from(row.0)] >> 32) as u32)).filter(|pc| pc.0 != 0)
    }

    #[inline]
    pub fn op(&self, pc: Pc) -> Op {
        Op::unpack(self.ops[pc.0 as usize])
    }

    /// The production of `row` that can start with `token`.
    #[inline]
    pub fn cell(&self, row: Row, token: Token) -> Option<Pc> {
        let base = self.rows[usize::from(row.0)] as u32 as usize;
        let mut token = token; // Only with Fallbacks.
        while let Some(fallback) = self.fallback(token) {
            // Such a token has a cell only where it goes another way. 0 says that it has no way.
            match self.cells.get(base + usize::from(token.0)) {
                Some(&cell) if cell as u16 == row.0 => {
                    return Some(Pc((cell >> 16) as u32)).filter(|pc| pc.0 != 0);
                }
                _ => token = fallback,
            }
        } // Only with Fallbacks.
        let cell = *self.cells.get(base + usize::from(token.0))?;
        (cell as u16 == row.0 && token != Token::INVALID).then_some(Pc((cell >> 16) as u32))
    }

    #[inline]
    pub fn fallback(&self, token: Token) -> Option<Token> {
        self.fallbacks.get(usize::from(token.0)).filter(|&&it| it != 0).map(|&it| Token(it))
    } // Only with Fallbacks.

    /// The name that stands for `token`, if that is a soft keyword.
    pub fn soft_name(&self, token: Token) -> Option<Token> {
        self.fallback(token).filter(|name| usize::from(name.0) < self.fallbacks.len())
    } // Only with SoftKeywords.

    /// The production of `row` to take when `token` is next.
    #[inline]
    pub fn choose(&self, row: Row, token: Token) -> Option<Pc> {
        self.cell(row, token).or(self.default(row))
    }

    /// What the production does with `token` from `pc` on.
    pub fn verdict(&self, mut pc: Pc, token: Token) -> Verdict {
        loop {
            match self.op(pc) {
                Op::Take(wanted) if wanted == token => return Verdict::Takes,
                Op::Refuse(banned) if banned != token => {}
                Op::Take(_) | Op::Refuse(_) | Op::Accept => return Verdict::Refuses,
                Op::Run(_) => {}
                Op::Fork(_) => return Verdict::Takes, // Only with Lookahead.
                Op::Return => return Verdict::Passes,
                Op::Jump(row) => return self.row_verdict(row, token),
                Op::Call(row) | Op::Nest(row) => match self.row_verdict(row, token) {
                    Verdict::Passes => {}
                    verdict => return verdict,
                },
            }
            pc = pc.next();
        }
    }

    /// What a nonterminal does with `token`.
    pub fn row_verdict(&self, row: Row, token: Token) -> Verdict {
        match (self.cell(row, token), self.default(row)) {
            (Some(_), _) => Verdict::Takes,
            (None, Some(default)) => self.verdict(default, token),
            (None, None) => Verdict::Refuses,
        }
    }

    /// Whether `token` can come next, for a parser that is at the first of `places` and will
    /// return to the others in turn.
    pub fn can_take(&self, places: impl Iterator<Item = Pc>, token: Token) -> bool {
        let mut verdicts = places.map(|pc| self.verdict(pc, token));
        verdicts.find(|&verdict| verdict != Verdict::Passes) == Some(Verdict::Takes)
    }
}
