define internal fastcc void @lfpl.map(i8* %t) nounwind "probe-stack"="inline-asm" {
entry:
  br label %map
map:
  %t.1 = phi i8* [ %t, %entry ], [ %r, %bin ]
  %is.tip = icmp eq i8* %t.1, null
  br i1 %is.tip, label %tip, label %bin
tip:
  ret void
bin:
  %l.at = bitcast i8* %t.1 to i8**
  %l = load i8*, i8** %l.at
  %at = getelementptr i8, i8* %t.1, i64 8
  %x.at = bitcast i8* %at to i64*
  %x = load i64, i64* %x.at
  %at.1 = getelementptr i8, i8* %t.1, i64 16
  %r.at = bitcast i8* %at.1 to i8**
  %r = load i8*, i8** %r.at
  call fastcc void @lfpl.map(i8* %l)
  %n = add i64 %x, 1
  %at.2 = getelementptr i8, i8* %t.1, i64 8
  %field = bitcast i8* %at.2 to i64*
  store i64 %n, i64* %field
  br label %map
}

define internal fastcc i8* @lfpl.map.entry(i8* %t) nounwind "probe-stack"="inline-asm" {
entry:
  call fastcc void @lfpl.map(i8* %t)
  ret i8* %t
}
