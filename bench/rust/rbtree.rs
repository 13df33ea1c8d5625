use common::{mix, next};

type Tree = Option<Box<Node>>;

struct Node {
    left: Tree,
    right: Tree,
    key: u64,
    red: bool,
}

fn take_red(tree: &mut Tree) -> Tree {
    tree.take_if(|node| node.red)
}

fn rotated(mut low: Box<Node>, mut middle: Box<Node>, mut high: Box<Node>) -> Box<Node> {
    (low.red, middle.red, high.red) = (false, true, false);
    (middle.left, middle.right) = (Some(low), Some(high));
    middle
}

fn descend(key: u64, tree: Tree) -> Box<Node> {
    let Some(mut t) = tree else {
        return Box::new(Node { left: None, right: None, key, red: true });
    };
    if key < t.key {
        let mut l = descend(key, t.left.take());
        if !t.red && l.red {
            if let Some(low) = take_red(&mut l.left) {
                t.left = l.right.take();
                return rotated(low, l, t);
            }
            if let Some(mut middle) = take_red(&mut l.right) {
                (l.right, t.left) = (middle.left.take(), middle.right.take());
                return rotated(l, middle, t);
            }
        }
        t.left = Some(l);
    } else if key > t.key {
        let mut r = descend(key, t.right.take());
        if !t.red && r.red {
            if let Some(mut middle) = take_red(&mut r.left) {
                (t.right, r.left) = (middle.left.take(), middle.right.take());
                return rotated(t, middle, r);
            }
            if let Some(high) = take_red(&mut r.right) {
                t.right = r.left.take();
                return rotated(t, r, high);
            }
        }
        t.right = Some(r);
    }
    t
}

fn digest(tree: &Tree, hash: u64) -> u64 {
    let Some(t) = tree else { return hash };
    digest(&t.right, mix(digest(&t.left, hash), if t.red { 31 } else { 37 }, t.key))
}

fn round(hash: u64) -> u64 {
    let (mut tree, mut seed) = (None, hash);
    for _ in 0..100_000 {
        let mut root = descend(seed >> 33, tree);
        root.red = false;
        (tree, seed) = (Some(root), next(seed));
    }
    digest(&tree, hash)
}

fn main() {
    common::main_with(|n| (0..n).fold(1, |hash, _| round(hash)));
}
