define internal fastcc i8* @lfpl.merge(i8* %l, i8* %m) nounwind "probe-stack"="inline-asm" {
entry:
  %result = alloca i8*
  br label %merge
merge:
  %l.1 = phi i8* [ %l, %entry ], [ %s, %then ], [ %l.1, %else ]
  %m.1 = phi i8* [ %m, %entry ], [ %m.1, %then ], [ %t, %else ]
  %hole = phi i8** [ %result, %entry ], [ %hole.1, %then ], [ %hole.2, %else ]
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
  br i1 %test, label %then, label %else
then:
  store i8* %l.1, i8** %hole
  %at.2 = getelementptr i8, i8* %l.1, i64 8
  %hole.1 = bitcast i8* %at.2 to i8**
  br label %merge
else:
  store i8* %m.1, i8** %hole
  %at.3 = getelementptr i8, i8* %m.1, i64 8
  %hole.2 = bitcast i8* %at.3 to i8**
  br label %merge
}
