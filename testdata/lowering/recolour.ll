define internal fastcc i8* @lfpl.recolour(i8* %t) nounwind "probe-stack"="inline-asm" {
entry:
  %bits = ptrtoint i8* %t to i64
  %tag = and i64 %bits, 7
  switch i64 %tag, label %otherwise [ i64 1, label %red ]
red:
  %d = getelementptr i8, i8* %t, i64 -1
  %value = getelementptr i8, i8* %d, i64 2
  ret i8* %value
otherwise:
  ret i8* %t
}
