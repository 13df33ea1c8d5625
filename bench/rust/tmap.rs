use common::tree::{bin, digest, Tree};

fn full(depth: u32, x: u64) -> Tree {
    if depth == 0 {
        return None;
    }
    bin(full(depth - 1, 2 * x), x, full(depth - 1, 2 * x + 1))
}

fn map(tree: &mut Tree, k: u64) {
    if let Some(node) = tree {
        map(&mut node.left, k);
        node.key = common::mix(node.key, 3, k);
        map(&mut node.right, k);
    }
}

fn run(n: u64) -> u64 {
    let mut tree = full(16, 1);
    for k in (1..=n).rev() {
        map(&mut tree, k);
    }
    digest(&tree, 1)
}

fn main() {
    common::main_with(run);
}
