use common::list::{collect, heads, List};
use common::{mix, next};
use std::iter::successors;

type Trie = Option<Box<Node>>;

struct Node {
    letter: u64,
    count: u64,
    below: Trie,
    beside: Trie,
}

fn word(seed: u64) -> List {
    let seeds = successors(Some(seed), |&s| Some(next(s))).take(2 + ((seed >> 30) & 7) as usize);
    collect(seeds.map(|s| ((s >> 40) & 15) * ((s >> 50) & 15) / 9))
}

fn count(word: &List, shift: u64, mut hole: &mut Trie) {
    for letter in heads(word).map(|head| (head + shift) & 31) {
        while hole.as_ref().is_some_and(|node| letter > node.letter) {
            hole = &mut hole.as_mut().unwrap().beside;
        }
        if hole.as_ref().is_none_or(|node| letter != node.letter) {
            *hole = Some(Box::new(Node { letter, count: 0, below: None, beside: hole.take() }));
        }
        let node = hole.as_mut().unwrap();
        node.count += 1;
        hole = &mut node.below;
    }
}

fn digest(trie: &Trie, hash: u64) -> u64 {
    let Some(t) = trie else { return hash };
    digest(&t.beside, mix(digest(&t.below, mix(hash, 31, t.letter)), 37, t.count))
}

fn run(n: u64) -> u64 {
    let words: Vec<List> = successors(Some(1), |&s| Some(next(mix(s, 3, 1)))).take(20_000).map(word).collect();
    (1..=n).rev().fold(1, |hash, shift| {
        let mut trie = None;
        for word in &words {
            count(word, shift, &mut trie);
        }
        digest(&trie, hash)
    })
}

fn main() {
    common::main_with(run);
}
