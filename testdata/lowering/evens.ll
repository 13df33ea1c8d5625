define internal fastcc void @lfpl.evens(i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  br label %evens
evens:
  %l.1 = phi i8* [ %l, %entry ], [ %t.1, %cons.1 ]
  %is.nil = icmp eq i8* %l.1, null
  br i1 %is.nil, label %nil, label %cons
nil:
  br label %done
cons:
  %at = getelementptr i8, i8* %l.1, i64 8
  %t.at = bitcast i8* %at to i8**
  %t = load i8*, i8** %t.at
  %at.1 = getelementptr i8, i8* %l.1, i64 8
  %hole = bitcast i8* %at.1 to i8**
  %is.nil.1 = icmp eq i8* %t, null
  br i1 %is.nil.1, label %nil.1, label %cons.1
nil.1:
  br label %done
done:
  ret void
cons.1:
  %at.2 = getelementptr i8, i8* %t, i64 8
  %t.at.1 = bitcast i8* %at.2 to i8**
  %t.1 = load i8*, i8** %t.at.1
  %freed = load i8*, i8** @free_cells.16
  %link = bitcast i8* %t to i8**
  store i8* %freed, i8** %link
  store i8* %t, i8** @free_cells.16
  store i8* %t.1, i8** %hole
  br label %evens
}

define internal fastcc i8* @lfpl.evens.entry(i8* %l) nounwind "probe-stack"="inline-asm" {
entry:
  call fastcc void @lfpl.evens(i8* %l)
  ret i8* %l
}
