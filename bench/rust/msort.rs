use common::list::{pop, push, sort_rounds, List};

fn merge(mut l: List, mut m: List) -> List {
    let mut merged = None;
    let mut hole = &mut merged;
    loop {
        match (l, m) {
            (Some(mut a), Some(b)) if a.head <= b.head => {
                (l, m) = (a.tail.take(), Some(b));
                hole = &mut hole.insert(a).tail;
            }
            (Some(a), Some(mut b)) => {
                (l, m) = (Some(a), b.tail.take());
                hole = &mut hole.insert(b).tail;
            }
            (rest, None) | (None, rest) => {
                *hole = rest;
                return merged;
            }
        }
    }
}

fn sort(mut list: List) -> List {
    if list.as_ref()?.tail.is_none() {
        return list;
    }
    let (mut a, mut b) = (None, None);
    while let Some(node) = pop(&mut list) {
        push(&mut b, node);
        std::mem::swap(&mut a, &mut b);
    }
    merge(sort(a), sort(b))
}

fn main() {
    common::main_with(|n| sort_rounds(sort, 100_000, n));
}
