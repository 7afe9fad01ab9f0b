var
  LastOSError: LongInt;

{ Notes the error of a system call that failed, and makes its result -1. }
function Checked(Answer: Int64): Int64;
begin
  if Answer < 0 then LastOSError := -Answer;
  Result := Greater(Answer, -1);
end;

function GetLastOSError: LongInt; begin Result := LastOSError end;

function SysErrorMessage(Code: LongInt): string;
begin
  case Code of
    0: Result := 'Success';
    1: Result := 'Operation not permitted';
    2: Result := 'No such file or directory';
    3: Result := 'No such process';
    4: Result := 'Interrupted system call';
    5: Result := 'I/O error';
    9: Result := 'Bad file number';
    11: Result := 'Try again';
    12: Result := 'Out of memory';
    13: Result := 'Permission denied';
    17: Result := 'File exists';
    20: Result := 'Not a directory';
    21: Result := 'Is a directory';
    22: Result := 'Invalid argument';
    28: Result := 'No space left on device';
    30: Result := 'Read-only file system';
    32: Result := 'Broken pipe';
    36: Result := 'File name too long';
    39: Result := 'Directory not empty';
  else
    Result := 'Unknown Error (' + IntToStr(Code) + ')';
  end;
end;

function ExtractFilePath(const Path: string): string; begin Result := Copy(Path, 1, FolderLength(Path)) end;

function ExtractFileName(const Path: string): string;
begin
  Result := Copy(Path, FolderLength(Path) + 1, Length(Path));
end;

function ExtractFileExt(const Path: string): string; begin Result := Copy(Path, ExtensionStart(Path), Length(Path)) end;
function ExtractFileDrive(const Path: string): string; begin Result := '' end;

function ChangeFileExt(const Path, Extension: string): string;
begin
  Result := Copy(Path, 1, ExtensionStart(Path) - 1) + Extension;
end;

function ExpandFileName(const Path: string): string; begin Result := AbsolutePath(Path) end;
function IncludeTrailingBackslash(const Path: string): string; begin Result := IncludeTrailingPathDelimiter(Path) end;

function SetDirSeparators(const Path: string): string;
begin
  Result := StringReplace(Path, '\', '/', [rfReplaceAll]);
end;

function ExtractFileDir(const Path: string): string;
begin
  Result := ExtractFilePath(Path);
  if Length(Result) > 1 then Result := ExcludeTrailingPathDelimiter(Result);
end;

function ExtractRelativePath(const Base, Path: string): string;
var
  Shared, I: SizeInt;
begin
  Shared := FolderLength(Base);
  while not StandsAt(Copy(Base, 1, Shared), Path, 1, False) do Shared := FolderLength(Copy(Base, 1, Shared - 1));
  Result := Copy(Path, Shared + 1, Length(Path));
  for I := Shared + 1 to Length(Base) do
    if IsSeparator(Base[I]) then Result := '../' + Result;
end;

function IncludeTrailingPathDelimiter(const Path: string): string;
begin
  if (Path = '') or (FolderLength(Path) < Length(Path)) then Result := Path + PathDelim else Result := Path;
end;

function ExcludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Ord(FolderLength(Path) = Length(Path)));
end;

function ConcatPaths(const Paths: array of string): string;
var
  I: SizeInt;
begin
  Result := '';
  for I := 0 to High(Paths) do
    if I = 0 then Result := Paths[I]
    else Result := IncludeTrailingPathDelimiter(Result) + Strip(Paths[I], ['/', '\'], []);
end;

function FileGetAttr(const Path: string): LongInt;
var
  Facts: TFileFacts;
begin
  if FindFacts(Path, Facts) then Result := Facts.Attributes else Result := -1;
end;

function FileAge(const Path: string): LongInt;
var
  Facts: TFileFacts;
begin
  if FindFacts(Path, Facts) then Result := Facts.Modified else Result := -1;
end;

{ A missing file has all attributes. }
function FileExists(const Path: string): Boolean; begin Result := FileGetAttr(Path) and faDirectory = 0 end;

function DirectoryExists(const Path: string): Boolean;
begin
  Result := Greater(FileGetAttr(Path), 0) and faDirectory <> 0;
end;

function FileIsReadOnly(const Path: string): Boolean; begin Result := FileGetAttr(Path) and faReadOnly <> 0 end;
function FileSearch(const Name, Folders: string): string; begin Result := SearchFolders(Name, Folders) end;
function DeleteFile(const Path: string): Boolean; begin Result := Checked(PathCall(SysUnlink, Path)) = 0 end;

function RenameFile(const Old, New: string): Boolean;
begin
  Result := Checked(PathCall(SysRename, Old, PtrInt(PChar(New)))) = 0;
end;

function CreateDir(const Path: string): Boolean; begin Result := Checked(PathCall(SysMkDir, Path, &777)) = 0 end;
function RemoveDir(const Path: string): Boolean; begin Result := Checked(PathCall(SysRmDir, Path)) = 0 end;
function SetCurrentDir(const Path: string): Boolean; begin Result := Checked(PathCall(SysChDir, Path)) = 0 end;
function GetCurrentDir: string; begin GetDir(0, Result) end;
function DiskFree(Drive: Byte): Int64; begin Result := DiskSpace(True) end;
function DiskSize(Drive: Byte): Int64; begin Result := DiskSpace(False) end;

function ForceDirectories(const Path: string): Boolean;
var
  Whole: string;
  I: SizeInt;
begin
  Whole := SetDirSeparators(Path) + PathDelim;
  for I := 2 to Length(Whole) do
    if Whole[I] = PathDelim then CreateDir(Copy(Whole, 1, I));
  Result := (Path <> '') and DirectoryExists(Whole);
end;

function FindFirst(const Pattern: string; Attributes: LongInt; out Search: TSearchRec): LongInt;
begin
  StartScan(Search.Scan, Pattern, Attributes);
  Result := FindNext(Search);
end;

function FindNext(var Search: TSearchRec): LongInt;
var
  Facts: TFileFacts;
begin
  if not ContinueScan(Search.Scan, Search.Name, Facts) then Exit(-1);
  Search.Size := Facts.Size;
  Search.Attr := Facts.Attributes;
  Search.Time := Facts.Modified;
  Search.TimeStamp := FileDateToDateTime(Facts.Modified);
  Result := 0;
end;

procedure FindClose(var Search: TSearchRec); begin Search.Scan := Default(TFolderScan) end;

function FileOpen(const Path: string; Mode: LongInt): THandle;
begin
  Result := Checked(PathCall(SysOpen, Path, Mode and 3));
end;

function FileCreate(const Path: string): THandle; begin Result := FileCreate(Path, &666) end;

function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
begin
  Result := Checked(SystemCall(SysRead, Handle, PtrInt(@Buffer), Count));
end;

function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
begin
  Result := Checked(SystemCall(SysWrite, Handle, PtrInt(@Buffer), Count));
end;

function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
begin
  Result := Checked(SystemCall(SysSeek, Handle, Offset, Origin));
end;

function FileTruncate(Handle: THandle; Size: Int64): Boolean;
begin
  Result := Checked(SystemCall(SysTruncate, Handle, Size)) = 0;
end;

procedure FileClose(Handle: THandle); begin SystemCall(SysClose, Handle) end;

function GetEnvironmentVariable(const Name: string): string; begin Result := EnvironmentValue(Name) end;
function GetEnvironmentVariableCount: LongInt; begin Result := EnvironmentCount end;
function GetEnvironmentString(Index: LongInt): string; begin Result := EnvironmentEntry(Index - 1) end;
function GetUserDir: string;
begin
  Result := EnvironmentValue('HOME');
  if Result = '' then Result := GetTempDir else Result := IncludeTrailingPathDelimiter(Result);
end;

function ApplicationName: string;
begin
  if Assigned(OnGetApplicationName) then Result := OnGetApplicationName() else Result := ChangeFileExt(ExtractFileName(ParamStr(0)), '');
end;

function GetTempDir(IsGlobal: Boolean): string;
begin
  if Assigned(OnGetTempDir) then Exit(OnGetTempDir(IsGlobal));
  Result := EnvironmentValue('TEMP');
  if Result = '' then Result := EnvironmentValue('TMP');
  if Result = '' then Result := EnvironmentValue('TMPDIR');
  if Result = '' then Result := '/tmp';
  Result := IncludeTrailingPathDelimiter(Result);
end;

function GetTempFileName(const Folder, Prefix: string): string;
var
  Number: LongInt;
begin
  if Assigned(OnGetTempFile) then Exit(OnGetTempFile(Folder, Prefix));
  Number := 0;
  repeat
    Result := ConcatPaths([BoolToStr(Folder = '', GetTempDir, Folder),
      Prefix + ZeroPadded(IntToStr(Number), 5) + '.tmp']);
    Inc(Number);
  until FileGetAttr(Result) = -1;
end;

{ As in fpc on Linux, this makes no sound. }
procedure Beep; begin if Assigned(OnBeep) then OnBeep() end;

function Executed(const Path: string; Code: LongInt): LongInt;
begin
  if (Code < 0) or (Code = CouldNotStart) then
    raise EOSError.CreateFmt('Failed to execute "%s", error code: %d', [Path, Code]);
  Result := Code;
end;

function ExcludeTrailingBackslash(const Path: string): string; begin Result := ExcludeTrailingPathDelimiter(Path) end;
function IsPathDelimiter(const Path: string; Index: SizeInt): Boolean; begin Result := IsDelimiter('/\', Path, Index) end;
function SameFileName(const A, B: string): Boolean; begin Result := A = B end;
procedure DoDirSeparators(var Path: string); begin Path := SetDirSeparators(Path) end;

function IncludeLeadingPathDelimiter(const Path: string): string;
begin
  if IsPathDelimiter(Path, 1) then Result := Path else Result := PathDelim + Path;
end;

function ExcludeLeadingPathDelimiter(const Path: string): string;
begin
  Result := Copy(Path, 1 + Ord(IsPathDelimiter(Path, 1)));
end;

function ExeSearch(const Name: string; const Folders: string): string;
begin
  if Folders = '' then Result := FileSearch(Name, EnvironmentValue('PATH')) else Result := FileSearch(Name, Folders);
end;

function ExecuteProcess(const Path, Arguments: string): LongInt;
begin
  Result := Executed(Path, RunCommand(Path, Arguments));
end;

function ExecuteProcess(const Path: string; const Arguments: array of string): LongInt;
begin
  Result := Executed(Path, RunProgram(Path, Arguments));
end;

function FindCmdLineSwitch(const Name: string; const Signs: TSysCharSet; IgnoreCase: Boolean): Boolean;
var
  I: LongInt;
  Given: string;
begin
  for I := 1 to ParamCount do
  begin
    Given := Copy(ParamStr(I), 2);
    if (PChar(ParamStr(I))^ in Signs) and ((Given = Name) or IgnoreCase and SameText(Given, Name)) then Exit(True);
  end;
  Result := False;
end;

function FindCmdLineSwitch(const Name: string; IgnoreCase: Boolean): Boolean;
begin
  Result := FindCmdLineSwitch(Name, ['-'], IgnoreCase);
end;

procedure RaiseLastOSError;
var
  Error: EOSError;
begin
  Error := EOSError.CreateFmt('System error, (OS Code %d):' + LineEnding + '%s', [LastOSError, SysErrorMessage(LastOSError)]);
  Error.ErrorCode := LastOSError;
  raise Error;
end;
