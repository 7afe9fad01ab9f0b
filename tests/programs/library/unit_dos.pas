uses Dos;
var Folder: DirStr; Name: NameStr; Extension: ExtStr; Parts: DateTime; Time: LongInt; Search: SearchRec; F: Text;
  Year, Month, Day, WeekDay, Attributes: Word;
begin
  FSplit('/a/b/name.tar.gz', Folder, Name, Extension); WriteLn(Folder, '|', Name, '|', Extension, '|', FExpand('/a/../b'));
  Parts.Year := 2001; Parts.Month := 9; Parts.Day := 9; Parts.Hour := 1; Parts.Min := 46; Parts.Sec := 41;
  PackTime(Parts, Time); UnpackTime(Time, Parts); WriteLn(Time, ' ', Parts.Year, ' ', Parts.Min, ' ', Parts.Sec);
  Assign(F, 'note.txt'); Rewrite(F); Write(F, 'four'); Close(F);
  GetFAttr(F, Attributes); WriteLn(Attributes and Directory, ' ', DosError);
  FindFirst('*.txt', AnyFile, Search); WriteLn(DosError, ' ', Search.Name, ' ', Search.Size);
  FindNext(Search); WriteLn(DosError); FindClose(Search);
  GetDate(Year, Month, Day, WeekDay);
  WriteLn(Year >= 2024, WeekDay < 7, GetEnv('PATH') <> '', EnvCount > 0);
end.
