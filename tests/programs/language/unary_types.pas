{ The types that the operations on one integer give, of variables and of constants. }
{$mode objfpc}
procedure T(x: ShortInt); begin write('i8:', x, ' ') end;
procedure T(x: Byte); begin write('u8:', x, ' ') end;
procedure T(x: SmallInt); begin write('i16:', x, ' ') end;
procedure T(x: Word); begin write('u16:', x, ' ') end;
procedure T(x: LongInt); begin write('i32:', x, ' ') end;
procedure T(x: LongWord); begin write('u32:', x, ' ') end;
procedure T(x: Int64); begin write('i64:', x, ' ') end;
procedure T(x: QWord); begin write('u64:', x, ' ') end;
var
  i8: ShortInt = -128; u16: Word = 65535; i32: LongInt = Low(LongInt); u32: LongWord = High(LongWord);
  i64: Int64 = Low(Int64); u64: QWord = High(QWord);
begin
  T(Abs(i8)); T(Abs(u16)); T(Abs(i32)); T(Abs(u32)); T(Abs(i64)); writeln;
  T(Abs(Low(ShortInt))); T(Abs(Low(LongInt))); T(Abs(High(LongWord))); T(Abs(Int64(5))); writeln;
  T(Sqr(i8)); T(Sqr(u16)); T(Sqr(i32)); T(Sqr(u32)); T(Sqr(i64)); writeln;
  T(Sqr(Low(ShortInt))); T(Sqr(Low(LongInt))); T(Sqr(High(LongWord))); T(Sqr(Int64(5))); writeln;
  T(Succ(i8)); T(Succ(u16)); T(Succ(i32)); T(Succ(u32)); T(Succ(i64)); writeln;
  T(Succ(Low(ShortInt))); T(Succ(Low(LongInt))); T(Succ(High(LongWord))); T(Succ(Int64(5))); writeln;
  T(Pred(i8)); T(Pred(u16)); T(Pred(i32)); T(Pred(u32)); T(Pred(i64)); writeln;
  T(Pred(Low(ShortInt))); T(Pred(Low(LongInt))); T(Pred(High(LongWord))); T(Pred(Int64(5))); writeln;
  T(-i8); T(-u16); T(-i32); T(-u32); T(-i64); writeln;
  T(-Low(ShortInt)); T(-Low(LongInt)); T(-High(LongWord)); T(-Int64(5)); writeln;
  T(not i8); T(not u16); T(not i32); T(not u32); T(not i64); writeln;
  T(not Low(ShortInt)); T(not Low(LongInt)); T(not High(LongWord)); T(not Int64(5)); writeln;
  T(+i8); T(+u16); T(+i32); T(+u32); T(+i64); writeln;
  T(+Low(ShortInt)); T(+Low(LongInt)); T(+High(LongWord)); T(+Int64(5)); writeln;
  T(Abs(Low(Int64))); T(-Low(Int64)); T(-u64); T(+u64); T(not QWord(5)); writeln;
end.
