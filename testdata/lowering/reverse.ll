define internal fastcc i8* @lfpl.reverse(i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  br label %onto
onto:
  %l.1 = phi i8* [ %l, %entry ], [ %t, %cons ]
  %m = phi i8* [ null, %entry ], [ %l.1, %cons ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %cons
nil:
  ret i8* %m
cons:
  %at = getelementptr i8, i8* %l.1, i64 8
  %t.at = bitcast i8* %at to i8**
  %t = load i8*, i8** %t.at
  %at.1 = getelementptr i8, i8* %l.1, i64 8
  %field = bitcast i8* %at.1 to i8**
  store i8* %m, i8** %field
  br label %onto
}
