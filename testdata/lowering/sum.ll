define internal fastcc i64 @lfpl.sum(i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  br label %sum
sum:
  %l.1 = phi i8* [ %l, %entry ], [ %t, %cons ]
  %so_far = phi i64 [ 0, %entry ], [ %n, %cons ]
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
  br label %sum
}
