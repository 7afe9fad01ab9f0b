{ What Dos and SysUtils both need of the machine: the calendar, local time, the environment, paths,
  the contents of folders, and other programs. Not meant for programs. }
unit SysHost;

{$mode objfpc}{$H+}

interface

const
  SecondsPerDay = 86400;
  CouldNotStart = 127;
  ReadOnlyFile = $01; HiddenFile = $02; SpecialFile = $04; FolderFile = $10; PlainFile = $20;

type
  TFileFacts = record
    Attributes: LongInt;
    Size: Int64;
    { In seconds since 1970, UTC. }
    Modified: Int64;
  end;

  { A search through a folder, which is read whole at the start, so that no descriptor stays open. }
  TFolderScan = record
    Folder, Names: string;
    Next: SizeInt;
    Allowed: LongInt;
  end;

{ Days count from 1 January 1970, in the Gregorian calendar. }
function DayNumber(Year, Month, Day: Int64): Int64;
procedure SplitDayNumber(Number: Int64; out Year, Month, Day: Word);
{ The seconds by which local time is ahead of UTC at a moment. }
function ZoneOffset(UnixTime: Int64): Int64;
{ Between the system's clock and the one on the wall, both in seconds since 1970. }
function ToLocalTime(UnixTime: Int64): Int64;
function FromLocalTime(LocalTime: Int64): Int64;
function LocalMilliseconds: Int64;
function SteadyMilliseconds: Int64;

function EnvironmentEntry(Index: Int64): PChar; external name 'rt_environment_entry'; reads;
function EnvironmentCount: LongInt;
function EnvironmentValue(const Name: string): string;

function IsSeparator(C: Char): Boolean;
{ The length of the part of a path that ends with its last separator. }
function FolderLength(const Path: string): SizeInt;
{ The position of the dot that starts the extension, or one past the end. }
function ExtensionStart(const Path: string): SizeInt;
function AbsolutePath(const Path: string): string;
{ A system call whose first argument is a path. }
function PathCall(Number: Int64; const Path: string; B: Int64 = 0; C: Int64 = 0): Int64;
function FindFacts(const Path: string; out Facts: TFileFacts): Boolean;
function SearchFolders(const Name, Folders: string): string;
{ The pattern may hold * and ?. }
function Matches(const Name, Pattern: string): Boolean;
procedure StartScan(out Scan: TFolderScan; const Pattern: string; Allowed: LongInt);
function ContinueScan(var Scan: TFolderScan; out Name: string; out Facts: TFileFacts): Boolean;
{ Of the disk that holds the current folder, in bytes. }
function DiskSpace(OnlyFree: Boolean): Int64;

{ Waits for a program, and gives its exit code, or minus the signal that ended it. }
function RunProgram(const Path: string; const Arguments: array of string): LongInt;
{ Blanks separate the arguments, except between quotes. }
function RunCommand(const Path, Arguments: string): LongInt;

implementation

{$I linux.inc}

{ Years are taken to start in March, which puts the leap day last. Five months then always have 153 days. }
const
  DaysBefore1970 = 719468;

function DaysBeforeYear(Year: Int64): Int64;
begin
  Result := 365 * Year + Year div 4 - Year div 100 + Year div 400;
end;

function DayNumber(Year, Month, Day: Int64): Int64;
begin
  Result := DaysBeforeYear(Year - Ord(Month < 3)) + (153 * ((Month + 9) mod 12) + 2) div 5 + Day - 1 - DaysBefore1970;
end;

procedure SplitDayNumber(Number: Int64; out Year, Month, Day: Word);
var
  Years, Months: Int64;
begin
  Inc(Number, DaysBefore1970);
  Years := Number div 365;
  while DaysBeforeYear(Years) > Number do Dec(Years);
  Dec(Number, DaysBeforeYear(Years));
  Months := (5 * Number + 2) div 153;
  Day := Number - (153 * Months + 2) div 5 + 1;
  Month := (Months + 2) mod 12 + 1;
  Year := Years + Ord(Month < 3);
end;

{$I syshost/zone_impl.inc}

function LocalMilliseconds: Int64;
begin
  with ReadClock(WallClock) do
    Result := ToLocalTime(Seconds) * 1000 + Nanoseconds div 1000000;
end;

function SteadyMilliseconds: Int64;
begin
  with ReadClock(SteadyClock) do
    Result := Seconds * 1000 + Nanoseconds div 1000000;
end;

function EnvironmentCount: LongInt;
begin
  Result := 0;
  while EnvironmentEntry(Result) <> nil do Inc(Result);
end;

function EnvironmentValue(const Name: string): string;
var
  I: LongInt;
begin
  for I := 0 to EnvironmentCount - 1 do
    if Pos(Name + '=', StrPas(EnvironmentEntry(I))) = 1 then Exit(StrPas(EnvironmentEntry(I) + Length(Name) + 1));
  Result := '';
end;

function IsSeparator(C: Char): Boolean;
begin
  Result := (C = '/') or (C = '\');
end;

function FolderLength(const Path: string): SizeInt;
begin
  Result := Length(Path);
  while (Result > 0) and not IsSeparator(Path[Result]) do Dec(Result);
end;

function ExtensionStart(const Path: string): SizeInt;
var
  I: SizeInt;
begin
  { A dot that starts the name marks a hidden file instead. }
  for I := Length(Path) downto FolderLength(Path) + 2 do
    if Path[I] = '.' then Exit(I);
  Result := Length(Path) + 1;
end;

function AbsolutePath(const Path: string): string;
var
  Whole, Part: string;
  C: Char;
begin
  Whole := '';
  if (Path = '~') or (Pos('~/', Path) = 1) then
    Whole := EnvironmentValue('HOME') + Copy(Path, 2, Length(Path))
  else
  begin
    if (Path = '') or not IsSeparator(Path[1]) then GetDir(0, Whole);
    Whole := Whole + '/' + Path;
  end;
  Result := '';
  Part := '';
  for C in Whole + '/' do
    if not IsSeparator(C) then
      Part := Part + C
    else
    begin
      if Part = '..' then
        Result := Copy(Result, 1, FolderLength(Result) - 1)
      else if (Part <> '') and (Part <> '.') then
        Result := Result + '/' + Part;
      Part := '';
    end;
  if (Result = '') or IsSeparator(Whole[Length(Whole)]) then Result := Result + '/';
end;

procedure FlushRecordFiles; external name 'rt_flush_record_files'; outputs;

function PathCall(Number: Int64; const Path: string; B: Int64; C: Int64): Int64;
begin
  FlushRecordFiles;
  Result := SystemCall(Number, PtrInt(PChar(Path)), B, C);
end;

function FindFacts(const Path: string; out Facts: TFileFacts): Boolean;
const
  KindBits = &170000; FolderKind = &040000; PlainKind = &100000; OwnerMayWrite = &200;
var
  Status: record
    Device, Inode, Links: Int64;
    Mode, Owner, Group: LongWord;
    SpecialDevice, Size, BlockSize, Blocks: Int64;
    Accessed, Modified, Changed: TClockTime;
    Reserved: array[1..3] of Int64;
  end;
  Name: string;
begin
  Result := PathCall(SysStat, Path, PtrInt(@Status)) = 0;
  if not Result then Exit;
  Facts.Size := Status.Size;
  Facts.Modified := Status.Modified.Seconds;
  case Status.Mode and KindBits of
    FolderKind: Facts.Attributes := PlainFile or FolderFile;
    PlainKind: Facts.Attributes := PlainFile;
  else
    Facts.Attributes := PlainFile or SpecialFile;
  end;
  if Status.Mode and OwnerMayWrite = 0 then Inc(Facts.Attributes, ReadOnlyFile);
  Name := Copy(Path, FolderLength(Path) + 1, 2);
  if (Length(Name) = 2) and (Name[1] = '.') and (Name[2] <> '.') then Inc(Facts.Attributes, HiddenFile);
end;

function SearchFolders(const Name, Folders: string): string;
var
  Facts: TFileFacts;
  C: Char;
begin
  Result := '';
  { The empty folder that comes first stands for the current one. }
  for C in ':' + Folders + ':' do
    if not (C in [':', ';']) then
      Result := Result + C
    else
    begin
      if FolderLength(Result) < Length(Result) then Result := Result + '/';
      Result := Result + Name;
      if FindFacts(Result, Facts) and (Facts.Attributes and FolderFile = 0) then Exit;
      Result := '';
    end;
end;

{ On a mismatch, only the last star needs to take one more character. }
function Matches(const Name, Pattern: string): Boolean;
var
  N, P, AfterStar, StarEnd: SizeInt;
begin
  N := 1; P := 1; AfterStar := 0; StarEnd := 0;
  while N <= Length(Name) do
    if (P <= Length(Pattern)) and (Pattern[P] = '*') then
    begin
      Inc(P);
      AfterStar := P;
      StarEnd := N;
    end
    else if (P <= Length(Pattern)) and ((Pattern[P] = '?') or (Pattern[P] = Name[N])) then
    begin
      Inc(P);
      Inc(N);
    end
    else if AfterStar = 0 then
      Exit(False)
    else
    begin
      Inc(StarEnd);
      N := StarEnd;
      P := AfterStar;
    end;
  while (P <= Length(Pattern)) and (Pattern[P] = '*') do Inc(P);
  Result := P > Length(Pattern);
end;

procedure StartScan(out Scan: TFolderScan; const Pattern: string; Allowed: LongInt);
const
  EntrySizeAt = 16;
  NameAt = 19;
var
  Entries: array[0..4095] of Char;
  Handle, Size, Offset: Int64;
  Name, Wanted: string;
begin
  Scan.Folder := Copy(Pattern, 1, FolderLength(Pattern));
  Scan.Names := '';
  Scan.Next := 1;
  Scan.Allowed := Allowed or PlainFile or ReadOnlyFile;
  Wanted := Copy(Pattern, Length(Scan.Folder) + 1, Length(Pattern));
  Handle := PathCall(SysOpen, Scan.Folder + '.');
  if Handle < 0 then Exit;
  repeat
    Size := SystemCall(SysReadFolder, Handle, PtrInt(@Entries), SizeOf(Entries));
    Offset := 0;
    while Offset < Size do
    begin
      Name := StrPas(@Entries[Offset + NameAt]);
      if Matches(Name, Wanted) then Scan.Names := Scan.Names + Name + '/';
      Inc(Offset, PWord(@Entries[Offset + EntrySizeAt])^);
    end;
  until Size <= 0;
  SystemCall(SysClose, Handle);
end;

function ContinueScan(var Scan: TFolderScan; out Name: string; out Facts: TFileFacts): Boolean;
begin
  while Pos('/', Scan.Names, Scan.Next) > 0 do
  begin
    Name := Copy(Scan.Names, Scan.Next, Pos('/', Scan.Names, Scan.Next) - Scan.Next);
    Inc(Scan.Next, Length(Name) + 1);
    if FindFacts(Scan.Folder + Name, Facts) and (Facts.Attributes and not Scan.Allowed = 0) then Exit(True);
  end;
  Result := False;
end;

function DiskSpace(OnlyFree: Boolean): Int64;
var
  Disk: record
    Kind, BlockSize, Blocks, Unused, Available: Int64;
    Others: array[1..10] of Int64;
  end;
begin
  if PathCall(SysStatDisk, '.', PtrInt(@Disk)) < 0 then Exit(-1);
  if OnlyFree then Result := Disk.Available * Disk.BlockSize else Result := Disk.Blocks * Disk.BlockSize;
end;

procedure HandOverTerminal; external name 'rt_hand_over_terminal'; outputs;

function RunProgram(const Path: string; const Arguments: array of string): LongInt;
const
  Interrupted = -4;
var
  Words, Environment: array of PChar;
  Child: Int64;
  I, Status: LongInt;
begin
  Words := [PChar(Path)];
  for I := 0 to High(Arguments) do Insert(PChar(Arguments[I]), Words, I + 1);
  SetLength(Words, Length(Words) + 1);
  SetLength(Environment, EnvironmentCount + 1);
  for I := 0 to EnvironmentCount - 1 do Environment[I] := EnvironmentEntry(I);
  HandOverTerminal;
  Child := SystemCall(SysFork);
  if Child < 0 then Exit(CouldNotStart);
  if Child = 0 then
  begin
    PathCall(SysExecute, Path, PtrInt(Words), PtrInt(Environment));
    SystemCall(SysExit, CouldNotStart);
  end;
  Status := 0;
  while SystemCall(SysWait, Child, PtrInt(@Status)) = Interrupted do { ask again };
  if Status and $7F = 0 then Result := Status shr 8 else Result := -(Status and $7F);
end;

function RunCommand(const Path, Arguments: string): LongInt;
var
  Words: array of string;
  IsInWord: Boolean;
  C, Quote: Char;
begin
  Words := nil;
  IsInWord := False;
  Quote := #0;
  for C in Arguments do
    if (Quote = #0) and (C in [' ', #9, #10]) then IsInWord := False
    else
    begin
      if not IsInWord then SetLength(Words, Length(Words) + 1);
      IsInWord := True;
      if C = Quote then Quote := #0
      else if (Quote = #0) and (C in ['"', '''']) then Quote := C
      else Words[High(Words)] += C;
    end;
  Result := RunProgram(Path, Words);
end;

end.
