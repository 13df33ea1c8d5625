use common::list::{digest, heads, pop, reverse, scramble, update, zeros, List};

fn rotate(mut list: List) -> List {
    let first = pop(&mut list);
    let mut end = &mut list;
    while let Some(node) = end {
        end = &mut node.tail;
    }
    *end = first;
    list
}

fn run(n: u64) -> u64 {
    let (mut list, mut hash) = (zeros(10_000), 1);
    scramble(&mut list, 1);
    for _ in 0..n {
        update(&mut list, |head| *head += 1);
        list = reverse(rotate(reverse(rotate(list))));
        hash = common::mix(hash, 3, heads(&list).sum());
    }
    digest(&list, hash)
}

fn main() {
    common::main_with(run);
}
