//! Folds a program into the steps of the table back end.
//!
//! For each state and token the program is run here, as far as one step can stand for it: at most
//! one call that is still open, then one token, then the acts that follow. So a leaf that is called,
//! read and returned from costs the parser one look-up.

use std::collections::HashMap;

use super::{Compiled, pack};
use crate::grammar::TokenId;
use crate::ids::Id;
use crate::productions::NonterminalId;
use crate::runtime::drive::{Goal, NO_ACT, Push, Step, Steps};
use crate::runtime::fork::Fork;
use crate::runtime::program::{Act, ForkId, Op, Pc, Program, Row};
use crate::runtime::token::Token;
use crate::runtime::told::stand_in;
use crate::table::Table;
use crate::token_set::TokenSet;

/// A row with more cells than this is not copied into the rows of its callers.
const MAX_COPIED_CELLS: usize = 12;
/// How many operations one step may stand for.
const MAX_FOLDED: usize = 64;

/// The table of the table back end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepTable {
    steps: Vec<u128>,
    acts: Vec<u16>,
    fallbacks: Vec<u16>,
    /// Where each of the grammar's entries starts, and then each of its prefix entries.
    pub entries: Vec<Goal>,
}

/// What a state stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// An operation that is no tail call and no return.
    At(Pc),
    /// The choice of a nonterminal.
    Choice(Row),
    /// The productions of the fork here. Its columns are their positions, and no tokens.
    Branches(Pc),
    /// No place, but the number of a fork. Its step holds that where a call holds its return.
    Number(ForkId),
    Return,
    Accept,
    Fail,
}

/// A step, before its states have their places in the table.
#[derive(Clone, PartialEq, Eq)]
struct Move {
    asks: bool,
    calls: Vec<(Push, Place)>,
    takes: bool,
    acts: Vec<Act>,
    next: Place,
}

impl Move {
    /// The move that does nothing but go to `next`.
    fn to(next: Place) -> Self {
        Self { asks: false, calls: Vec::new(), takes: false, acts: Vec::new(), next }
    }
}

impl StepTable {
    /// `table` is that of the proof that was compiled. `told` has the kinds of each token that the
    /// driver is given before its conditions have been asked.
    pub fn new(compiled: &Compiled, table: &Table, told: &[Vec<TokenId>]) -> Self {
        let told = told.iter().map(|kinds| kinds.iter().map(|&it| it.into()).collect()).collect();
        Self::folded(&Folder { compiled, program: compiled.program(), table, told, acts: true })
    }

    /// The steps that a search runs on. They have no acts and count no depth, so more is folded.
    pub fn for_search(compiled: &Compiled, table: &Table) -> Self {
        let (program, told) = (compiled.program(), Vec::new());
        Self::folded(&Folder { compiled, program, table, told, acts: false })
    }

    fn folded(folder: &Folder<'_>) -> Self {
        let compiled = folder.compiled;
        let entries: Vec<_> = compiled.entries.iter().map(|&pc| Place::At(pc)).collect();
        let mut numbers = HashMap::new();
        for (number, &entry) in entries.iter().enumerate() {
            numbers.insert(entry, number);
        }
        let mut places = entries.clone();
        let mut rows = Vec::new();
        while let Some(&place) = places.get(rows.len()) {
            let row = folder.row(place);
            for (_, step) in &row {
                let reached = step.calls.iter().map(|&(_, back)| back).chain([step.next]);
                for place in reached
                    .filter(|it| matches!(it, Place::At(_) | Place::Choice(_) | Place::Branches(_)))
                {
                    numbers.entry(place).or_insert_with(|| {
                        places.push(place);
                        places.len() - 1
                    });
                }
            }
            rows.push(row);
        }
        let columns =
            |row: &Vec<(usize, Move)>| row.iter().map(|&(column, _)| column).collect::<Vec<_>>();
        let (bases, len) = pack::bases(&rows.iter().map(columns).collect::<Vec<_>>());
        let state = |place| match place {
            Place::Return => Goal::RETURN,
            Place::Accept => Goal::ACCEPT,
            Place::Fail => Goal::FAIL,
            Place::Number(fork) => Goal(fork.0.into()),
            _ => Goal(bases[numbers[&place]] as u32),
        };
        let entries: Vec<_> = entries.into_iter().map(state).collect();
        // A gap is in column 0, which no token looks at.
        let mut table = Self {
            steps: vec![0; len],
            acts: vec![NO_ACT],
            fallbacks: compiled.fallbacks.clone(),
            entries,
        };
        let mut runs = HashMap::new();
        runs.insert(Vec::new(), 0);
        for (row, base) in rows.into_iter().zip(&bases) {
            for (column, Move { asks, calls, takes, acts, next }) in row {
                let acts = *runs.entry(acts).or_insert_with_key(|acts| {
                    let start = table.acts.len() as u32;
                    table.acts.extend(acts.iter().map(|act| act.0).chain([NO_ACT]));
                    start
                });
                let (push, back) =
                    calls.first().map_or((Push::None, Goal(0)), |it| (it.0, state(it.1)));
                table.steps[base + column] = Step {
                    column: column as u16,
                    asks,
                    push,
                    back,
                    takes,
                    acts,
                    next: state(next),
                }
                .pack();
            }
        }
        table
    }

    pub fn steps(&self) -> Steps<'_> {
        Steps { steps: &self.steps, acts: &self.acts, fallbacks: &self.fallbacks }
    }
}

struct Folder<'a> {
    compiled: &'a Compiled,
    program: Program<'a>,
    table: &'a Table,
    /// Whether the steps are a parser's, and not a search's.
    acts: bool,
    told: Vec<Vec<Token>>,
}

impl Folder<'_> {
    /// The moves of a state, by column.
    fn row(&self, place: Place) -> Vec<(usize, Move)> {
        match place {
            Place::At(pc) => {
                if let Op::Fork(fork) = self.program.op(pc) {
                    let calls = vec![(Push::Fork, Place::Number(fork))];
                    return vec![(0, Move { calls, ..Move::to(Place::Branches(pc)) })];
                }
            }
            Place::Branches(pc) => {
                let starts = Fork(pc).branches(&self.program).iter().map(|&it| self.place(Pc(it)));
                return [Place::Fail].into_iter().chain(starts).map(Move::to).enumerate().collect();
            }
            _ => {}
        }
        let mut telling = TokenSet::default();
        let default = self.fold(place, Token::INVALID, &mut telling);
        telling
            .union_with(&self.told.iter().flatten().map(|it| TokenId::new(it.0.into())).collect());
        let fold = |it: TokenId| (it.into(), self.fold(place, it.into(), &mut TokenSet::default()));
        let mut special: Vec<(Token, Move)> = telling.iter().map(fold).collect();
        special.retain(|(_, step)| *step != default);
        if let fallbacks @ [_, ..] = self.program.fallbacks {
            let mut all = vec![&default; fallbacks.len()];
            special.iter().for_each(|(token, step)| all[usize::from(token.0)] = step);
            special = pack::needed(all, &default, fallbacks)
                .map(|(token, it)| (token, it.clone()))
                .collect();
        }
        let special = special.into_iter().map(|(token, step)| (usize::from(token.0) + 1, step));
        [(0, default)].into_iter().chain(special).collect()
    }

    fn place(&self, pc: Pc) -> Place {
        let pc = self.skip_unwanted_acts(pc);
        let is_last = || self.program.op(self.skip_unwanted_acts(pc.next())) == Op::Return;
        match self.program.op(pc) {
            Op::Jump(row) if is_last() => Place::Choice(row),
            Op::Call(row) | Op::Nest(row) if !self.acts && is_last() => Place::Choice(row),
            Op::Return => Place::Return,
            Op::Accept => Place::Accept,
            _ => Place::At(pc),
        }
    }

    fn skip_unwanted_acts(&self, mut pc: Pc) -> Pc {
        while !self.acts && matches!(self.program.op(pc), Op::Run(_)) {
            pc = pc.next();
        }
        pc
    }

    /// The longest move from `place`. The tokens that it was compared with are added to `telling`.
    fn fold(&self, place: Place, token: Token, telling: &mut TokenSet) -> Move {
        let mut now = Move::to(place);
        let mut best = now.clone();
        for count in 0..MAX_FOLDED {
            // The default step has to leave a large choice to that choice's own row.
            let is_large =
                |row| self.first(row).len() > MAX_COPIED_CELLS && token == Token::INVALID;
            if matches!(now.next, Place::Choice(row) if count > 0 && is_large(row)) {
                break;
            }
            // A move that cannot take the token would end in a state of its own for each of a set.
            if matches!(now.next, Place::Choice(row) if !now.acts.is_empty() && self.compiled.sets.contains(&row))
            {
                break;
            }
            let Some(next) = self.advance(&mut now, token, telling) else { break };
            now.next = next;
            if now.calls.len() <= 1 {
                best = now.clone();
            }
        }
        best
    }

    fn first(&self, row: Row) -> &TokenSet {
        self.table[NonterminalId::new(row.0.into())].tokens()
    }

    /// The token to make the next operation of a move with. If that needs the token's conditions, the
    /// move asks them, or gives `None` if they must wait for its acts.
    fn kind(&self, now: &mut Move, token: Token) -> Option<Token> {
        let kinds = self.told.iter().find(|kinds| kinds.contains(&token));
        let Some(kinds) = kinds.filter(|_| !now.asks && !now.takes) else { return Some(token) };
        let op = match now.next {
            Place::Choice(row) => Op::Jump(row),
            Place::At(pc) if matches!(self.program.op(pc), Op::Take(_) | Op::Refuse(_)) => {
                self.program.op(pc)
            }
            _ => return Some(token),
        };
        stand_in(&self.program, op, kinds).or_else(|| {
            now.asks = true;
            now.acts.is_empty().then_some(token)
        })
    }

    /// Adds one operation to a move, and gives the place after it. `None` if the move cannot hold it.
    fn advance(&self, now: &mut Move, token: Token, telling: &mut TokenSet) -> Option<Place> {
        let token = self.kind(now, token)?;
        let pc = match now.next {
            Place::At(pc) => pc,
            Place::Choice(row) if !now.takes => {
                telling.union_with(self.first(row));
                return Some(
                    self.program.choose(row, token).map_or(Place::Fail, |pc| self.place(pc)),
                );
            }
            // A call that nests is always made, so that its depth is checked.
            Place::Return => {
                return now.calls.pop_if(|it| it.0 != Push::Nest).map(|(_, back)| back);
            }
            _ => return None,
        };
        let op = match self.program.op(pc) {
            Op::Nest(row) if !self.acts => Op::Call(row),
            op => op,
        };
        let is_fresh = !now.takes && now.acts.is_empty();
        match op {
            Op::Run(act) => now.acts.push(act),
            Op::Take(named) | Op::Refuse(named) if !now.takes => {
                let is_take = matches!(op, Op::Take(_));
                telling.insert(TokenId::new(named.0.into()));
                if (named == token) != is_take {
                    return Some(Place::Fail);
                }
                now.takes = (!is_take || is_fresh).then_some(is_take)?;
            }
            Op::Call(row) | Op::Jump(row) if !now.takes => {
                let push = if op == Op::Call(row) { Push::Call } else { Push::Defer };
                now.calls.push((push, self.place(pc.next())));
                return Some(Place::Choice(row));
            }
            Op::Nest(row) if is_fresh => {
                now.calls.push((Push::Nest, self.place(pc.next())));
                return Some(Place::Choice(row));
            }
            _ => return None,
        }
        Some(self.place(pc.next()))
    }
}
