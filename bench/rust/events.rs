use common::next;
use common::tree::{bin, digest, Tree};

fn delay(seed: u64) -> u64 {
    (seed >> 40) & 0xfffff
}

fn meld(mut a: Tree, mut b: Tree) -> Tree {
    let mut root = None;
    let mut hole = &mut root;
    loop {
        match (a, b) {
            (Some(x), Some(y)) => {
                let (mut least, other) = if x.key <= y.key { (x, y) } else { (y, x) };
                (a, b) = (std::mem::replace(&mut least.right, least.left.take()), Some(other));
                hole = &mut hole.insert(least).left;
            }
            (rest, None) | (None, rest) => {
                *hole = rest;
                return root;
            }
        }
    }
}

fn run(n: u64) -> u64 {
    let (mut heap, mut seed) = (None, 1);
    for _ in 0..20_000 {
        (heap, seed) = (meld(heap, bin(None, delay(seed), None)), next(seed));
    }
    seed = 2;
    for _ in 0..n {
        let mut event = heap.expect("a pending event");
        let rest = meld(event.left.take(), event.right.take());
        event.key += delay(seed);
        (heap, seed) = (meld(rest, Some(event)), next(seed));
    }
    digest(&heap, 1)
}

fn main() {
    common::main_with(run);
}
