use common::{mix, next};
use Expr::{Add, Mul, Neg, Num, Sub, Var};

enum Expr {
    Num(u64),
    Var(u64),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

fn grow(depth: u32, seed: u64) -> Box<Expr> {
    let left = || grow(depth - 1, next(seed));
    let right = || grow(depth - 1, next(mix(seed, 3, 1)));
    Box::new(match (depth, (seed >> 40) & 7) {
        (0, pick @ 0..=3) => Num(pick),
        (0, pick) => Var(pick),
        (_, 0) => Neg(left()),
        (_, 1..=3) => Add(left(), right()),
        (_, 4..=5) => Sub(left(), right()),
        _ => Mul(left(), right()),
    })
}

fn take(e: &mut Expr) -> Expr {
    std::mem::replace(e, Num(0))
}

/// Moves the operand of a negation into the box that held the negation.
fn unnegated(mut holder: Box<Expr>) -> Box<Expr> {
    if let Neg(operand) = take(&mut holder) {
        *holder = *operand;
    }
    holder
}

fn simplify(e: &mut Expr) {
    match e {
        Num(_) | Var(_) => return,
        Neg(a) => simplify(a),
        Add(a, b) | Sub(a, b) | Mul(a, b) => {
            simplify(a);
            simplify(b);
        }
    }
    *e = match take(e) {
        Neg(a) => match *a {
            Num(x) => Num(x.wrapping_neg()),
            Neg(b) => *b,
            Sub(b, c) => Sub(c, b),
            _ => Neg(a),
        },
        Add(a, b) => match (&*a, &*b) {
            (Num(x), Num(y)) => Num(x.wrapping_add(*y)),
            (Num(0), _) => *b,
            (_, Neg(_)) => Sub(a, unnegated(b)),
            _ => Add(a, b),
        },
        Sub(a, b) => match (&*a, &*b) {
            (Num(x), Num(y)) => Num(x.wrapping_sub(*y)),
            (_, Num(0)) => *a,
            (_, Neg(_)) => Add(a, unnegated(b)),
            _ => Sub(a, b),
        },
        Mul(a, b) => match (&*a, &*b) {
            (Num(x), Num(y)) => Num(x.wrapping_mul(*y)),
            (Num(0), _) => *a,
            (Num(1), _) => *b,
            _ => Mul(a, b),
        },
        leaf => leaf,
    };
}

fn value(e: &Expr) -> u64 {
    match e {
        Num(x) => *x,
        Var(i) => 2 * i + 1,
        Neg(a) => 1u64.wrapping_sub(value(a)),
        Add(a, b) => value(a).wrapping_add(value(b)).wrapping_add(2),
        Sub(a, b) => value(a).wrapping_sub(value(b)).wrapping_add(3),
        Mul(a, b) => mix(value(a), value(b), 5),
    }
}

fn run(n: u64) -> u64 {
    let (mut seed, mut hash) = (1, 1);
    for round in (1..=n).rev() {
        let mut e = grow(16, seed);
        simplify(&mut e);
        (seed, hash) = (next(seed.wrapping_add(round)), mix(hash, 31, value(&e)));
    }
    hash
}

fn main() {
    common::main_with(run);
}
