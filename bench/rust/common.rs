//! What the Rust peers share. Nodes are boxes, which safe code updates in place.

pub fn main_with(run: impl Fn(u64) -> u64) {
    let size = std::env::args().nth(1).and_then(|word| word.parse().ok());
    println!("{}", run(size.expect("the size")) as i64);
}

#[inline]
pub fn next(seed: u64) -> u64 {
    mix(seed, 6364136223846793005, 1442695040888963407)
}

#[inline]
pub fn mix(hash: u64, factor: u64, x: u64) -> u64 {
    hash.wrapping_mul(factor).wrapping_add(x)
}

pub mod list {
    use super::{mix, next};

    pub type List = Option<Box<Node>>;

    pub struct Node {
        pub head: u64,
        pub tail: List,
    }

    /// A long list must not be dropped by recursion.
    impl Drop for Node {
        fn drop(&mut self) {
            while let Some(mut node) = self.tail.take() {
                self.tail = node.tail.take();
            }
        }
    }

    #[inline]
    pub fn pop(list: &mut List) -> Option<Box<Node>> {
        let mut node = list.take()?;
        *list = node.tail.take();
        Some(node)
    }

    #[inline]
    pub fn push(list: &mut List, mut node: Box<Node>) {
        node.tail = list.take();
        *list = Some(node);
    }

    #[inline]
    pub fn reverse(mut list: List) -> List {
        let mut done = None;
        while let Some(node) = pop(&mut list) {
            push(&mut done, node);
        }
        done
    }

    #[inline]
    pub fn heads(list: &List) -> impl Iterator<Item = u64> + '_ {
        std::iter::successors(list.as_deref(), |node| node.tail.as_deref()).map(|node| node.head)
    }

    #[inline]
    pub fn update(mut list: &mut List, mut change: impl FnMut(&mut u64)) {
        while let Some(node) = list {
            change(&mut node.head);
            list = &mut node.tail;
        }
    }

    pub fn collect(heads: impl Iterator<Item = u64>) -> List {
        let mut list = None;
        let mut hole = &mut list;
        for head in heads {
            hole = &mut hole.insert(Box::new(Node { head, tail: None })).tail;
        }
        list
    }

    pub fn zeros(length: usize) -> List {
        collect((0..length).map(|_| 0))
    }

    pub fn scramble(list: &mut List, mut seed: u64) {
        update(list, |head| (*head, seed) = (seed >> 33, next(seed)));
    }

    pub fn digest(list: &List, hash: u64) -> u64 {
        heads(list).fold(hash, |hash, head| mix(hash, 31, head))
    }

    pub fn sort_rounds(sort: impl Fn(List) -> List, length: usize, n: u64) -> u64 {
        let (mut list, mut hash) = (zeros(length), 1);
        for _ in 0..n {
            scramble(&mut list, hash);
            list = sort(list);
            hash = digest(&list, hash);
        }
        hash
    }
}

pub mod tree {
    pub type Tree = Option<Box<Node>>;

    pub struct Node {
        pub left: Tree,
        pub key: u64,
        pub right: Tree,
    }

    #[inline]
    pub fn bin(left: Tree, key: u64, right: Tree) -> Tree {
        Some(Box::new(Node { left, key, right }))
    }

    pub fn digest(tree: &Tree, hash: u64) -> u64 {
        match tree {
            None => hash,
            Some(node) => digest(&node.right, super::mix(digest(&node.left, hash), 31, node.key)),
        }
    }
}
