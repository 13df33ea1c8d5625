use common::tree::{bin, digest, Tree};

fn join(left: Tree, right: Tree) -> Tree {
    match (left, right) {
        (Some(mut l), Some(mut r)) => {
            r.left = join(l.right.take(), r.left.take());
            l.right = Some(r);
            Some(l)
        }
        (rest, None) | (None, rest) => rest,
    }
}

fn toggle(key: u64, mut hole: &mut Tree) {
    while hole.as_ref().is_some_and(|node| node.key != key) {
        let node = hole.as_mut().unwrap();
        hole = if key < node.key { &mut node.left } else { &mut node.right };
    }
    *hole = match hole.take() {
        None => bin(None, key, None),
        Some(node) => join(node.left, node.right),
    };
}

fn run(n: u64) -> u64 {
    let (mut tree, mut seed) = (None, 1);
    for _ in 0..n {
        toggle(seed >> 48, &mut tree);
        seed = common::next(seed);
    }
    digest(&tree, 1)
}

fn main() {
    common::main_with(run);
}
