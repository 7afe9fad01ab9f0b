{ Turbo Pascal's unit for the date and time, the environment, and finding files. }
unit Dos;

{$mode objfpc}{$H-}

interface

uses SysHost;

const
  ReadOnly = $01; Hidden = $02; SysFile = $04; VolumeID = $08; Directory = $10; Archive = $20; AnyFile = $3F;

type
  PathStr = string[255]; DirStr = string[255]; NameStr = string[255]; ExtStr = string[255]; ComStr = string[255];

  DateTime = packed record
    Year, Month, Day, Hour, Min, Sec: Word;
  end;

  SearchRec = record
    Attr: Byte;
    Time: LongInt;
    Size: Int64;
    Name: string[255];
    Scan: TFolderScan;
  end;

var
  DosError: SmallInt;

procedure GetDate(var Year, Month, Day, WeekDay: Word);
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
function GetMsCount: Int64;
procedure PackTime(var Parts: DateTime; var Time: LongInt);
procedure UnpackTime(Time: LongInt; var Parts: DateTime);

function EnvCount: LongInt;
function EnvStr(Index: LongInt): string;
function GetEnv(const Name: string): string;

procedure FindFirst(const Pattern: PathStr; Attributes: Word; var Search: SearchRec);
procedure FindNext(var Search: SearchRec);
procedure FindClose(var Search: SearchRec);
function FSearch(const Name: PathStr; const Folders: string): PathStr;
function FExpand(const Path: PathStr): PathStr;
procedure FSplit(Path: PathStr; var Folder: DirStr; var Name: NameStr; var Extension: ExtStr);
{ Both take a file variable of any type. }
procedure GetFAttr(var F; var Attributes: Word);
procedure GetFTime(var F; var Time: LongInt);
function DiskFree(Drive: Byte): Int64;
function DiskSize(Drive: Byte): Int64;

{ These mean nothing on Linux, and do nothing. }
procedure SetFAttr(var F; Attributes: Word);
procedure SwapVectors;
procedure Keep(Code: Word);
procedure GetCBreak(var IsOn: Boolean);
procedure SetCBreak(IsOn: Boolean);

procedure Exec(const Path: PathStr; const Arguments: ComStr);
function DosExitCode: Word;

implementation

const
  NotFound = 2;
  CannotRun = 8;
  NoMoreFiles = 18;

function FileName(var F): PChar; external name 'rt_file_name'; outputs;

procedure GetDate(var Year, Month, Day, WeekDay: Word);
const
  { The weekday of 1 January 1970. }
  Thursday = 4;
var
  Today: Int64;
begin
  Today := LocalMilliseconds div (1000 * SecondsPerDay);
  SplitDayNumber(Today, Year, Month, Day);
  WeekDay := (Today + Thursday) mod 7;
end;

procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
var
  Time: Int64;
begin
  Time := LocalMilliseconds;
  Hour := Time div 3600000 mod 24;
  Minute := Time div 60000 mod 60;
  Second := Time div 1000 mod 60;
  Hundredths := Time div 10 mod 100;
end;

function GetMsCount: Int64; begin Result := SteadyMilliseconds end;

procedure PackTime(var Parts: DateTime; var Time: LongInt);
begin
  with Parts do
    Time := (Year - 1980) shl 25 + Month shl 21 + Day shl 16 + Hour shl 11 + Min shl 5 + Sec div 2;
end;

procedure UnpackTime(Time: LongInt; var Parts: DateTime);
begin
  Parts.Year := 1980 + Time shr 25 and 127;
  Parts.Month := Time shr 21 and 15;
  Parts.Day := Time shr 16 and 31;
  Parts.Hour := Time shr 11 and 31;
  Parts.Min := Time shr 5 and 63;
  Parts.Sec := 2 * (Time and 31);
end;

function PackedLocalTime(UnixTime: Int64): LongInt;
var
  Parts: DateTime;
begin
  UnixTime := ToLocalTime(UnixTime);
  SplitDayNumber(UnixTime div SecondsPerDay, Parts.Year, Parts.Month, Parts.Day);
  Parts.Hour := UnixTime div 3600 mod 24;
  Parts.Min := UnixTime div 60 mod 60;
  Parts.Sec := UnixTime mod 60;
  PackTime(Parts, Result);
end;

function EnvCount: LongInt; begin Result := EnvironmentCount end;
function EnvStr(Index: LongInt): string; begin Result := StrPas(EnvironmentEntry(Index - 1)) end;
function GetEnv(const Name: string): string; begin Result := EnvironmentValue(Name) end;

procedure FindFirst(const Pattern: PathStr; Attributes: Word; var Search: SearchRec);
begin
  StartScan(Search.Scan, Pattern, Attributes);
  FindNext(Search);
end;

procedure FindNext(var Search: SearchRec);
var
  Name: AnsiString;
  Facts: TFileFacts;
begin
  DosError := NoMoreFiles;
  if not ContinueScan(Search.Scan, Name, Facts) then Exit;
  DosError := 0;
  Search.Name := Name;
  Search.Size := Facts.Size;
  Search.Time := PackedLocalTime(Facts.Modified);
  Search.Attr := Facts.Attributes and not PlainFile;
end;

procedure FindClose(var Search: SearchRec);
begin
  Search.Scan := Default(TFolderScan);
end;

function FSearch(const Name: PathStr; const Folders: string): PathStr; begin Result := SearchFolders(Name, Folders) end;
function FExpand(const Path: PathStr): PathStr; begin Result := AbsolutePath(Path) end;

procedure FSplit(Path: PathStr; var Folder: DirStr; var Name: NameStr; var Extension: ExtStr);
begin
  Folder := Copy(Path, 1, FolderLength(Path));
  Name := Copy(Path, Length(Folder) + 1, ExtensionStart(Path) - Length(Folder) - 1);
  Extension := Copy(Path, ExtensionStart(Path), Length(Path));
end;

function FactsOf(var F): TFileFacts;
begin
  Result := Default(TFileFacts);
  if FindFacts(StrPas(FileName(F)), Result) then DosError := 0 else DosError := NotFound;
end;

procedure GetFAttr(var F; var Attributes: Word); begin Attributes := FactsOf(F).Attributes and not PlainFile end;
procedure GetFTime(var F; var Time: LongInt); begin Time := PackedLocalTime(FactsOf(F).Modified) end;
function DiskFree(Drive: Byte): Int64; begin Result := DiskSpace(True) end;
function DiskSize(Drive: Byte): Int64; begin Result := DiskSpace(False) end;

procedure SetFAttr(var F; Attributes: Word); begin FactsOf(F) end;
procedure SwapVectors; begin end;
procedure Keep(Code: Word); begin end;
procedure GetCBreak(var IsOn: Boolean); begin IsOn := True end;
procedure SetCBreak(IsOn: Boolean); begin end;

var
  LastExitCode: LongInt;

procedure Exec(const Path: PathStr; const Arguments: ComStr);
begin
  LastExitCode := RunCommand(Path, Arguments);
  DosError := CannotRun * Ord(LastExitCode = CouldNotStart);
end;

function DosExitCode: Word; begin Result := LastExitCode end;

end.
