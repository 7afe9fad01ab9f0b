function FileCreate(const Path: string; Rights: LongInt): THandle;
const
  CreateAndTruncate = &1100;
begin
  Result := Checked(PathCall(SysOpen, Path, CreateAndTruncate or fmOpenReadWrite, Rights));
end;

function FileCreate(const Path: string; ShareMode, Rights: LongInt): THandle; begin Result := FileCreate(Path, Rights) end;

function FileFlush(Handle: THandle): Boolean;
const
  SysSync = 74;
begin
  Result := Checked(SystemCall(SysSync, Handle)) = 0;
end;

function FileGetSymLinkTarget(const Path: string; out Target: string): Boolean;
begin
  SetLength(Target, LongestPath);
  SetLength(Target, Greater(Checked(PathCall(SysReadLink, Path, PtrInt(Target), LongestPath)), 0));
  Result := Target <> '';
end;

function FileGetSymLinkTarget(const Path: string; out Link: TSymLinkRec): Boolean;
var
  Facts: TFileFacts;
begin
  Result := FileGetSymLinkTarget(Path, Link.TargetName) and FindFacts(Path, Facts);
  if not Result then Exit;
  Link.Attr := Facts.Attributes;
  Link.Size := Facts.Size;
  Link.TimeStamp := FileDateToDateTime(Facts.Modified);
end;

function IsLink(const Path: string): Boolean;
var
  Target: string;
begin
  Result := FileGetSymLinkTarget(Path, Target);
end;

function FileExists(const Path: string; FollowsLinks: Boolean): Boolean; begin Result := FileExists(Path) or not FollowsLinks and IsLink(Path) and not DirectoryExists(Path) end;
function DirectoryExists(const Path: string; FollowsLinks: Boolean): Boolean; begin Result := DirectoryExists(Path) or not FollowsLinks and IsLink(Path) and not FileExists(Path) end;

function FileAge(const Path: string; out Modified: TDateTime; FollowsLinks: Boolean): Boolean;
begin
  Result := FileAge(Path) <> -1;
  if Result then Modified := FileDateToDateTime(FileAge(Path));
end;

function PathOf(Handle: THandle): string; begin Result := '/proc/self/fd/' + IntToStr(Handle) end;
function FileGetDate(Handle: THandle): LongInt; begin Result := FileAge(PathOf(Handle)) end;

function FileSetDate(const Path: string; Age: LongInt): LongInt;
const
  SysSetTimes = 132;
var
  Times: array[0..1] of Int64;
begin
  Times[0] := Age;
  Times[1] := Age;
  Result := -PathCall(SysSetTimes, Path, PtrInt(@Times));
end;

function FileSetDate(Handle: THandle; Age: LongInt): LongInt; begin Result := FileSetDate(PathOf(Handle), Age) end;
function FileSetAttr(const Path: string; Attributes: LongInt): LongInt; begin Result := -1 end;

function FileSearch(const Name, Folders: string; Options: TFileSearchOptions): string;
var
  Folder: string;
begin
  if (sfoImplicitCurrentDir in Options) or (ExtractFilePath(Name) <> '') then Exit(FileSearch(Name, Folders));
  for Folder in Folders.Split([':', ';'], ExcludeEmpty) do
  begin
    if sfoStripQuotes in Options then Result := AnsiDequotedStr(Folder, '"') else Result := Folder;
    Result := IncludeTrailingPathDelimiter(Result) + Name;
    if FileExists(Result) then Exit;
  end;
  Result := '';
end;

function FileSearch(const Name, Folders: string; StartsHere: Boolean): string; begin if StartsHere then Result := FileSearch(Name, Folders) else Result := FileSearch(Name, Folders, []) end;

function GetFileContents(Handle: THandle): TBytes;
const
  Piece = 65536;
var
  Done, Step: SizeInt;
begin
  Done := 0;
  repeat
    SetLength(Result, Done + Piece);
    Step := FileRead(Handle, Result[Done], Piece);
    if Step < 0 then RaiseLastOSError;
    Inc(Done, Step);
  until Step = 0;
  SetLength(Result, Done);
end;

function GetFileContents(const Path: string): TBytes;
var
  Handle: THandle;
begin
  Handle := FileOpen(Path, fmOpenRead);
  if Handle < 0 then raise EFileNotFoundException.Create('File not found');
  try Result := GetFileContents(Handle) finally FileClose(Handle) end;
end;

function GetFileAsString(const Path: string): string; begin Result := StringOf(GetFileContents(Path)) end;
function AnsiCompareFileName(const A, B: string): SizeInt; begin Result := AnsiCompareStr(A, B) end;
function AnsiLowerCaseFileName(const S: string): string; begin Result := AnsiLowerCase(S) end;
function AnsiUpperCaseFileName(const S: string): string; begin Result := AnsiUpperCase(S) end;
function ExtractShortPathName(const Path: string): string; begin Result := Path end;
function ExpandUNCFileName(const Path: string): string; begin Result := ExpandFileName(Path) end;

function ExpandFileNameCase(const Path: string; out Match: TFilenameCaseMatch): string;
var
  Folder, Name: string;
  Search: TSearchRec;
  Count: LongInt;
begin
  Result := ExpandFileName(Path);
  Match := mkExactMatch;
  if FileGetAttr(Result) <> -1 then Exit;
  Name := ExtractFileName(ExcludeTrailingPathDelimiter(Result));
  Folder := IncludeTrailingPathDelimiter(ExpandFileNameCase(ExtractFileDir(ExcludeTrailingPathDelimiter(Result)), Match));
  Count := 0;
  if FindFirst(Folder + '*', faAnyFile, Search) = 0 then
    repeat
      if SameText(Search.Name, Name) then Inc(Count);
      if SameText(Search.Name, Name) and (Count = 1) then Result := Folder + Search.Name;
    until FindNext(Search) <> 0;
  FindClose(Search);
  if Count = 0 then Match := mkNone else if (Count > 1) or (Match = mkAmbiguous) then Match := mkAmbiguous else Match := mkSingleMatch;
end;

function GetDirs(var Path: string; var Names: array of PChar): LongInt;
var
  I: SizeInt;
begin
  Result := -1;
  for I := 1 to Length(Path) do
    if IsSeparator(Path[I]) and (Result < High(Names)) then
    begin
      Path[I] := #0;
      Inc(Result);
      Names[Result] := PChar(Path) + I;
    end;
end;

function VendorName: string; begin if Assigned(OnGetVendorName) then Result := OnGetVendorName() end;

function SettingsFolder(IsGlobal: Boolean): string;
begin
  if IsGlobal then Result := SysConfigDir else Result := EnvironmentValue('XDG_CONFIG_HOME');
  if Result = '' then Result := GetUserDir + '.config';
  Result := IncludeTrailingPathDelimiter(Result);
end;

function GetAppConfigDir(IsGlobal: Boolean): string;
begin
  Result := IncludeTrailingPathDelimiter(IncludeTrailingPathDelimiter(SettingsFolder(IsGlobal) + VendorName) + ApplicationName);
end;

function GetAppConfigFile(IsGlobal: Boolean; HasOwnFolder: Boolean): string;
begin
  if HasOwnFolder then Result := GetAppConfigDir(IsGlobal) else Result := SettingsFolder(IsGlobal);
  Result := Result + ApplicationName + ConfigExtension;
end;

function ExecuteProcess(const Path, Arguments: string; Flags: TExecuteFlags): LongInt; begin Result := ExecuteProcess(Path, Arguments) end;
function ExecuteProcess(const Path: string; const Arguments: array of string; Flags: TExecuteFlags): LongInt; begin Result := ExecuteProcess(Path, Arguments) end;
procedure RaiseLastOSError(Code: LongInt); begin LastOSError := Code; RaiseLastOSError end;
procedure CheckOSError(Code: LongInt); begin if Code <> 0 then RaiseLastOSError(Code) end;
