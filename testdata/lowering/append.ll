define internal fastcc i8* @lfpl.append(i8* %l, i8* %m) nounwind "probe-stack"="inline-asm" {
entry:
  %result = alloca i8*
  store i8* %l, i8** %result
  br label %append
append:
  %l.1 = phi i8* [ %l, %entry ], [ %t, %cons ]
  %hole = phi i8** [ %result, %entry ], [ %hole.1, %cons ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %cons
nil:
  store i8* %m, i8** %hole
  br label %done
done:
  %value = load i8*, i8** %result
  ret i8* %value
cons:
  %at = getelementptr i8, i8* %l.1, i64 8
  %t.at = bitcast i8* %at to i8**
  %t = load i8*, i8** %t.at
  %at.1 = getelementptr i8, i8* %l.1, i64 8
  %hole.1 = bitcast i8* %at.1 to i8**
  br label %append
}
