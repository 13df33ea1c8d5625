define internal fastcc i8* @lfpl.merge(i8* %l, i8* %m) nounwind "probe-stack"="inline-asm" {
entry:
  %result = alloca i8*
  br label %merge
merge:
  %l.1 = phi i8* [ %l, %entry ], [ %value.2, %cons ]
  %m.1 = phi i8* [ %m, %entry ], [ %value.3, %cons ]
  %hole = phi i8** [ %result, %entry ], [ %hole.3, %cons ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %otherwise
nil:
  store i8* %m.1, i8** %hole
  br label %done
otherwise:
  %is.nil.1 = icmp eq i8* %m.1, null
  br i1 %is.nil.1, label %nil.1, label %cons
nil.1:
  store i8* %l.1, i8** %hole
  br label %done
done:
  %value = load i8*, i8** %result
  ret i8* %value
cons:
  %b.at = bitcast i8* %m.1 to i64*
  %b = load i64, i64* %b.at
  %at = getelementptr i8, i8* %m.1, i64 8
  %t.at = bitcast i8* %at to i8**
  %t = load i8*, i8** %t.at
  %a.at = bitcast i8* %l.1 to i64*
  %a = load i64, i64* %a.at
  %at.1 = getelementptr i8, i8* %l.1, i64 8
  %s.at = bitcast i8* %at.1 to i8**
  %s = load i8*, i8** %s.at
  %test = icmp sle i64 %a, %b
  %at.2 = getelementptr i8, i8* %l.1, i64 8
  %hole.1 = bitcast i8* %at.2 to i8**
  %at.3 = getelementptr i8, i8* %m.1, i64 8
  %hole.2 = bitcast i8* %at.3 to i8**
  %either = select i1 %test, i8* %l.1, i8* %m.1, !unpredictable !{}
  %value.1 = freeze i8* %either
  %either.1 = select i1 %test, i8* %s, i8* %l.1, !unpredictable !{}
  %value.2 = freeze i8* %either.1
  %either.2 = select i1 %test, i8* %m.1, i8* %t, !unpredictable !{}
  %value.3 = freeze i8* %either.2
  %either.3 = select i1 %test, i8** %hole.1, i8** %hole.2, !unpredictable !{}
  %hole.3 = freeze i8** %either.3
  store i8* %value.1, i8** %hole
  call void @llvm.prefetch.p0i8(i8* %s, i32 0, i32 3, i32 1)
  call void @llvm.prefetch.p0i8(i8* %t, i32 0, i32 3, i32 1)
  br label %merge
}
