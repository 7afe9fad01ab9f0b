{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils;
var Search: TSearchRec; Handle: THandle; Count, Bytes: Integer; Back: string;

procedure Split(const Path: string);
begin
  WriteLn(ExtractFilePath(Path), '|', ExtractFileDir(Path), '|', ExtractFileName(Path), '|', ExtractFileExt(Path), '|', ChangeFileExt(Path, '.o'));
end;

begin
  Split('/a/b.c/d.e.pas'); Split('plain'); Split('/root'); Split('a.b/.hidden');
  WriteLn(ExpandFileName('/a/./b/../c//d'), ' ', IncludeTrailingPathDelimiter('a'), ' ', ExcludeTrailingPathDelimiter('a/'), ' ', ConcatPaths(['a', 'b/', 'c']));
  WriteLn(ExtractRelativePath('/a/b/c/', '/a/d/e.pas'), ' ', ExtractRelativePath('/a/b', '/a/c'));
  WriteLn(ForceDirectories('x/y'), DirectoryExists('x/y'), FileExists('x/y'), DirectoryExists('z'), FileExists('z'));
  for Count := 1 to 3 do
  begin
    Handle := FileCreate('x/file' + IntToStr(Count) + '.txt');
    FileWrite(Handle, PChar('abcdef')^, 2 * Count);
    FileClose(Handle);
  end;
  WriteLn(RenameFile('x/file1.txt', 'x/file1.old'), DeleteFile('x/none'), RemoveDir('x'), ' ', FileSearch('file2.txt', 'z:x'));
  Count := 0; Bytes := 0;
  if FindFirst('x/f*?.txt', faAnyFile, Search) = 0 then
    repeat Inc(Count); Inc(Bytes, Search.Size) until FindNext(Search) <> 0;
  FindClose(Search);
  WriteLn(Count, ' ', Bytes);
  Handle := FileOpen('x/file3.txt', fmOpenRead);
  Back := '..';
  WriteLn(FileSeek(Handle, -2, fsFromEnd), FileRead(Handle, Back[1], 2), Back, FileOpen('z', fmOpenRead));
  FileClose(Handle);
  WriteLn(GetEnvironmentVariable('PATH') <> '', '[', GetEnvironmentVariable('NO SUCH NAME'), ']');
end.
