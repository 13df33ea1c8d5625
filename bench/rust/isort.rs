use common::list::{pop, push, reverse, sort_rounds, List};

fn sort(list: List) -> List {
    let (mut pending, mut sorted): (List, List) = (reverse(list), None);
    while let Some(node) = pop(&mut pending) {
        let mut hole = &mut sorted;
        while hole.as_ref().is_some_and(|other| node.head > other.head) {
            hole = &mut hole.as_mut().unwrap().tail;
        }
        push(hole, node);
    }
    sorted
}

fn main() {
    common::main_with(|n| sort_rounds(sort, 2_000, n));
}
