define internal fastcc i8* @lfpl.insert(i8* %d, i64 %x, i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  %result = alloca i8*
  store i8* %l, i8** %result
  br label %insert
insert:
  %l.1 = phi i8* [ %l, %entry ], [ %t, %else ]
  %hole = phi i8** [ %result, %entry ], [ %hole.1, %else ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %cons
nil:
  %field = bitcast i8* %d to i64*
  store i64 %x, i64* %field
  %at = getelementptr i8, i8* %d, i64 8
  %field.1 = bitcast i8* %at to i8**
  store i8* null, i8** %field.1
  store i8* %d, i8** %hole
  br label %done
cons:
  %h.at = bitcast i8* %l.1 to i64*
  %h = load i64, i64* %h.at
  %at.1 = getelementptr i8, i8* %l.1, i64 8
  %t.at = bitcast i8* %at.1 to i8**
  %t = load i8*, i8** %t.at
  %test = icmp sle i64 %x, %h
  br i1 %test, label %then, label %else
then:
  %field.2 = bitcast i8* %d to i64*
  store i64 %x, i64* %field.2
  %at.2 = getelementptr i8, i8* %d, i64 8
  %field.3 = bitcast i8* %at.2 to i8**
  store i8* %l.1, i8** %field.3
  store i8* %d, i8** %hole
  br label %done
done:
  %value = load i8*, i8** %result
  ret i8* %value
else:
  %at.3 = getelementptr i8, i8* %l.1, i64 8
  %hole.1 = bitcast i8* %at.3 to i8**
  br label %insert
}
