//! Code for a stack machine, and the machine.

use std::collections::HashMap;

/// The place of an operation in a program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Address(usize);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Number(i64),
    Load(usize),
    Store(usize),
    /// It gives `None` on overflow and on division by zero.
    Binary(fn(i64, i64) -> Option<i64>),
    Print,
    Jump(Address),
    JumpIfZero(Address),
}

/// A compiled program.
#[derive(Debug, Default)]
pub struct Program {
    ops: Vec<Op>,
    slots: HashMap<String, usize>,
}

impl Program {
    /// Runs the program, and gives `print` the numbers that it prints.
    pub fn run(&self, mut print: impl FnMut(i64)) -> Result<(), &'static str> {
        let mut stack = Vec::new();
        let mut variables = vec![0; self.slots.len()];
        let mut next = 0;
        while let Some(&op) = self.ops.get(next) {
            next += 1;
            let mut pop = || stack.pop().expect("operands are compiled first");
            match op {
                Op::Number(value) => stack.push(value),
                Op::Load(slot) => stack.push(variables[slot]),
                Op::Store(slot) => variables[slot] = pop(),
                Op::Binary(apply) => {
                    let (right, left) = (pop(), pop());
                    stack.push(apply(left, right).ok_or("overflow, or division by zero")?);
                }
                Op::Print => print(pop()),
                Op::JumpIfZero(_) if pop() != 0 => {}
                Op::Jump(target) | Op::JumpIfZero(target) => next = target.0,
            }
        }
        Ok(())
    }

    pub(crate) fn push(&mut self, op: Op) {
        self.ops.push(op);
    }

    pub(crate) fn here(&self) -> Address {
        Address(self.ops.len())
    }

    /// Adds a jump whose target [`Self::land`] will give.
    pub(crate) fn jump(&mut self, kind: fn(Address) -> Op) -> Address {
        let address = self.here();
        self.push(kind(address));
        address
    }

    pub(crate) fn land(&mut self, jump: Address) {
        let here = self.here();
        if let Op::Jump(target) | Op::JumpIfZero(target) = &mut self.ops[jump.0] {
            *target = here;
        }
    }

    pub(crate) fn store(&mut self, name: &str) {
        let fresh = self.slots.len();
        let slot = *self.slots.entry(name.to_owned()).or_insert(fresh);
        self.push(Op::Store(slot));
    }

    pub(crate) fn load(&mut self, name: &str) -> Result<(), String> {
        let slot = self.slots.get(name).ok_or_else(|| format!("`{name}` has no value yet"))?;
        self.push(Op::Load(*slot));
        Ok(())
    }
}
