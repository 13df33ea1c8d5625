define internal fastcc i8* @lfpl.mirror(i8* %t) nounwind "probe-stack"="inline-asm" {
entry:
  br label %descend
descend:
  %t.1 = phi i8* [ %t, %entry ], [ %l, %frame1 ], [ %r, %bin ]
  %link = phi i8* [ null, %entry ], [ %value.1, %frame1 ], [ %value.2, %bin ]
  %is.tip = icmp eq i8* %t.1, null
  br i1 %is.tip, label %tip, label %bin
tip:
  br label %unwind
unwind:
  %value = phi i8* [ null, %tip ], [ %d.1, %frame2 ]
  %link.1 = phi i8* [ %link, %tip ], [ %link.2, %frame2 ]
  %bits = ptrtoint i8* %link.1 to i64
  %tag = and i64 %bits, 7
  switch i64 %tag, label %frame2 [ i64 0, label %unwound i64 1, label %frame1 ]
unwound:
  ret i8* %value
frame1:
  %d = getelementptr i8, i8* %link.1, i64 -1
  %l.at = bitcast i8* %d to i8**
  %l = load i8*, i8** %l.at
  %field = bitcast i8* %d to i8**
  store i8* %value, i8** %field
  %value.1 = getelementptr i8, i8* %d, i64 2
  br label %descend
frame2:
  %d.1 = getelementptr i8, i8* %link.1, i64 -2
  %at = getelementptr i8, i8* %d.1, i64 16
  %link.at = bitcast i8* %at to i8**
  %link.2 = load i8*, i8** %link.at
  %at.1 = getelementptr i8, i8* %d.1, i64 16
  %field.1 = bitcast i8* %at.1 to i8**
  store i8* %value, i8** %field.1
  br label %unwind
bin:
  %at.2 = getelementptr i8, i8* %t.1, i64 16
  %r.at = bitcast i8* %at.2 to i8**
  %r = load i8*, i8** %r.at
  %at.3 = getelementptr i8, i8* %t.1, i64 16
  %field.2 = bitcast i8* %at.3 to i8**
  store i8* %link, i8** %field.2
  %value.2 = getelementptr i8, i8* %t.1, i64 1
  br label %descend
}
