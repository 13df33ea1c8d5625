define internal fastcc i64 @lfpl.sum(i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  %stride = alloca i64
  %misses = alloca i64
  store i64 0, i64* %stride
  store i64 -12, i64* %misses
  br label %sum
sum:
  %l.1 = phi i8* [ %l, %entry ], [ %t.1, %followed ]
  %so_far = phi i64 [ 0, %entry ], [ %n, %followed ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %cons
nil:
  ret i64 %so_far
cons:
  %h.at = bitcast i8* %l.1 to i64*
  %h = load i64, i64* %h.at
  %at = getelementptr i8, i8* %l.1, i64 8
  %t.at = bitcast i8* %at to i8**
  %t = load i8*, i8** %t.at
  %n = add i64 %so_far, %h
  %distance = load volatile i64, i64* %stride
  %expected = getelementptr i8, i8* %l.1, i64 %distance
  %even = icmp eq i8* %expected, %t
  br i1 %even, label %hit, label %miss
hit:
  %distance.1 = load volatile i64, i64* %stride
  %guess = getelementptr i8, i8* %l.1, i64 %distance.1
  br label %followed
miss:
  %count = load i64, i64* %misses
  %count.1 = add i64 %count, 1
  store i64 %count.1, i64* %misses
  %learning = icmp ule i64 %count, 8
  br i1 %learning, label %learn, label %followed
learn:
  %to = ptrtoint i8* %t to i64
  %from = ptrtoint i8* %l.1 to i64
  %distance.2 = sub i64 %to, %from
  %last = icmp eq i64 %count, 8
  %distance.3 = select i1 %last, i64 0, i64 %distance.2
  store i64 %distance.3, i64* %stride
  br label %followed
followed:
  %t.1 = phi i8* [ %guess, %hit ], [ %t, %miss ], [ %t, %learn ]
  br label %sum
}
