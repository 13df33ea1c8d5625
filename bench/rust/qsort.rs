use common::list::{pop, push, sort_rounds, List};

fn sort_onto(mut list: List, mut rest: List) -> List {
    while let Some(pivot) = pop(&mut list) {
        let (mut low, mut high) = (None, None);
        while let Some(node) = pop(&mut list) {
            if node.head < pivot.head {
                push(&mut low, node);
            } else {
                push(&mut high, node);
            }
        }
        rest = sort_onto(high, rest);
        push(&mut rest, pivot);
        list = low;
    }
    rest
}

fn main() {
    common::main_with(|n| sort_rounds(|list| sort_onto(list, None), 100_000, n));
}
