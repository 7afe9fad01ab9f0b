{ Running other programs, pipes, and the clock. Failures are told as in BaseUnix. }
unit Unix;

{$mode objfpc}{$H+}{$I-}

interface

uses BaseUnix, UnixType;

{$I unix/c_types.inc}
{$I unix/kernel_types.inc}
{$I unix/records.inc}

type
  TFSearchOption = (NoCurrentDirectory, CurrentDirectoryFirst, CurrentDirectoryLast);

const
  ARG_MAX = $20000; NAME_MAX = 255; PATH_MAX = $FFF; SYS_NMLN = 65;
  SIG_MAXSIG = 128; PRIO_PROCESS = 0; PRIO_PGRP = 1; PRIO_USER = 2;
  Open_Accmode = 3; Open_RdOnly = 0; Open_WrOnly = 1; Open_RdWr = 2; Open_Creat = 64; Open_Excl = 128;
  Open_NoCtty = $100; Open_Trunc = $200; Open_Append = $400; Open_NonBlock = $800; Open_NDelay = $800;
  Open_Sync = $1000; Open_Direct = $4000; Open_LargeFile = $8000; Open_Directory = $10000; Open_NoFollow = $20000;
  Wait_NoHang = 1; Wait_UnTraced = 2; Wait_Any = -1; Wait_MyPGRP = 0; Wait_Clone = $80000000;
  STAT_IFMT = $F000; STAT_IFSOCK = $C000; STAT_IFLNK = $A000; STAT_IFREG = $8000; STAT_IFBLK = $6000;
  STAT_IFDIR = $4000; STAT_IFCHR = $2000; STAT_IFIFO = $1000; STAT_ISUID = $800; STAT_ISGID = $400; STAT_ISVTX = $200;
  STAT_IRWXO = 7; STAT_IROTH = 4; STAT_IWOTH = 2; STAT_IXOTH = 1; STAT_IRWXG = 56; STAT_IRGRP = 32; STAT_IWGRP = 16;
  STAT_IXGRP = 8; STAT_IRWXU = $1C0; STAT_IRUSR = $100; STAT_IWUSR = 128; STAT_IXUSR = 64;
  fs_old_ext2 = $EF51; fs_ext2 = $EF53; fs_ext = $137D; fs_iso = $9660; fs_minix = $137F; fs_minix_30 = $138F;
  fs_minux_V2 = $2468; fs_msdos = $4D44; fs_nfs = $6969; fs_proc = $9FA0; fs_xia = $12FD16D;
  IOCtl_TCGETS = $5401; P_IN = 1; P_OUT = 2; LOCK_SH = 1; LOCK_EX = 2; LOCK_UN = 8; LOCK_NB = 4;
  PROT_READ = 1; PROT_WRITE = 2; PROT_EXEC = 4; PROT_NONE = 0;
  MAP_FAILED = Pointer(-1); MAP_SHARED = 1; MAP_PRIVATE = 2; MAP_TYPE = 15; MAP_FIXED = 16;

{ Those with a P look for the program along PATH, and those with an E take its environment. }
function FpExecV(const Path: AnsiString; Arguments: PPChar): cint;
function FpExecVP(const Name: AnsiString; Arguments: PPChar): cint;
function FpExecVPE(const Name: AnsiString; Arguments, Environment: PPChar): cint;
function FpExecLE(const Path: AnsiString; const Arguments: array of AnsiString; Environment: PPChar): cint;
function FpExecL(const Path: AnsiString; const Arguments: array of AnsiString): cint;
function FpExecLP(const Name: AnsiString; const Arguments: array of AnsiString): cint;
function FpExecLPE(const Name: AnsiString; const Arguments: array of AnsiString; Environment: PPChar): cint;

{ Runs a command of the shell, and gives a status as FpWaitPid does. }
function FpSystem(const Command: AnsiString): cint;
{ Gives the exit code, or minus the status if a signal has ended the process. }
function WaitProcess(Process: cint): cint;
function WIfStopped(Status: cint): Boolean;
function W_ExitCode(Code, Signal: cint): cint;
function W_StopCode(Signal: cint): cint;

{ Pipes. A Direction is 'R' or 'W'. }
function AssignPipe(var Reader, Writer: cint): cint;
function AssignPipe(var Reader, Writer: Text): cint;
function POpen(var F: Text; const Command: AnsiString; Direction: Char): cint;
function PClose(var F: Text): cint;
function AssignPipe(var Reader, Writer: file): cint;
function POpen(var F: file; const Command: AnsiString; Direction: Char): cint;
function PClose(var F: file): cint;
function AssignStream(var FromChild, ToChild: Text; const Path: AnsiString; const Arguments: array of AnsiString): cint;
function AssignStream(var FromChild, ToChild, FromErrors: Text; const Path: AnsiString; const Arguments: array of AnsiString): cint;

{ Files and folders. }
function FpFlock(Handle, Operation: cint): cint;
function FpFlock(var F: Text; Operation: cint): cint;
function FpFlock(var F: file; Operation: cint): cint;
function FpFSync(Handle: cint): cint;
function FpStatFS(Path: PChar; Facts: PStatFS): cint;
function FpStatFS(const Path: AnsiString; Facts: PStatFS): cint;
function FpFStatFS(Handle: cint; Facts: PStatFS): cint;
function TellDir(Folder: PDir): TOff;
procedure SeekDir(Folder: PDir; Place: TOff);
function FSearch(const Name: AnsiString; Folders: AnsiString; Option: TFSearchOption = CurrentDirectoryFirst): AnsiString;

{ The machine and its clock. }
function GetHostName: ShortString;
function GetDomainName: ShortString;
function FpGetTimeOfDay(Time: PTimeVal; Zone: PTimeZone): cint;

implementation

uses SysHost;

{$I unix/results.inc}

const
  CallFlock = 73; CallFsync = 74; CallGettimeofday = 96; CallStatfs = 137; CallFstatfs = 138; CallPipe2 = 293;

function OnPath(const Name: AnsiString): AnsiString;
begin
  Result := Name;
  if Pos('/', Name) = 0 then Result := FSearch(Name, EnvironmentValue('PATH'), NoCurrentDirectory);
end;

type
  TChild = record Handle: cint; Process: TPid end;

var
  { Those of POpen and AssignStream. }
  Children: array of TChild;

{ Runs a program whose standard files are these descriptors, where they are not negative. `Own` stands for it in PClose. }
function StartChild(const Path: AnsiString; const Arguments: array of AnsiString; const Standard: array of cint; Own: cint): TPid;
var
  I: cint;
begin
  Result := FpFork;
  if Result = 0 then
  begin
    for I := 0 to High(Standard) do
      if Standard[I] >= 0 then FpDup2(Standard[I], I);
    FpExecL(Path, Arguments);
    FpExit(CouldNotStart);
  end;
  for I in Standard do
    if I >= 0 then FpClose(I);
  if Result < 0 then Exit;
  SetLength(Children, Length(Children) + 1);
  Children[High(Children)].Handle := Own;
  Children[High(Children)].Process := Result;
end;

{ Opens one end of a new pipe, which no other program inherits, and gives the other. }
function OpenPipe(var F; IsText, Writes: Boolean): cint;
const
  CloseOnExec = &2000000;
var
  Ends: TFilDes;
begin
  if Ask(CallPipe2, PtrInt(@Ends), CloseOnExec) < 0 then Exit(-1);
  OpenDescriptor(F, Ends[Ord(Writes)], IsText, Writes, True);
  Result := Ends[Ord(not Writes)];
end;

function OpenCommand(var F; IsText: Boolean; const Command: AnsiString; Direction: Char): cint;
var
  Standard: array[Boolean] of cint = (-1, -1);
  Reads: Boolean;
begin
  if not (UpCase(Direction) in ['R', 'W']) then Exit(Checked(-ESysENOENT));
  Reads := UpCase(Direction) = 'R';
  Standard[Reads] := OpenPipe(F, IsText, not Reads);
  if Standard[Reads] < 0 then Exit(-1);
  Result := -Ord(StartChild('/bin/sh', ['-c', Command], [Standard[False], Standard[True]], DescriptorOf(F)) < 0);
end;

function WaitForChildOf(Handle: cint): cint;
var
  I: SizeInt;
begin
  for I := High(Children) downto 0 do
    if Children[I].Handle = Handle then
    begin
      Result := WaitProcess(Children[I].Process);
      Delete(Children, I, 1);
      Exit;
    end;
  Result := Checked(-ESysECHILD);
end;

function FpExecV(const Path: AnsiString; Arguments: PPChar): cint; begin Result := FpExecVE(Path, Arguments, envp) end;
function FpExecVP(const Name: AnsiString; Arguments: PPChar): cint; begin Result := FpExecVE(OnPath(Name), Arguments, envp) end;

function FpExecVPE(const Name: AnsiString; Arguments, Environment: PPChar): cint;
begin
  Result := FpExecVE(OnPath(Name), Arguments, Environment);
end;

function FpExecLE(const Path: AnsiString; const Arguments: array of AnsiString; Environment: PPChar): cint;
var
  List: PPChar;
begin
  List := ArrayStringToPPChar(Arguments, 1);
  List[0] := PChar(Path);
  Result := FpExecVE(Path, List, Environment);
  FreeMem(List);
end;

function FpExecL(const Path: AnsiString; const Arguments: array of AnsiString): cint;
begin
  Result := FpExecLE(Path, Arguments, envp);
end;

function FpExecLP(const Name: AnsiString; const Arguments: array of AnsiString): cint;
begin
  Result := FpExecLE(OnPath(Name), Arguments, envp);
end;

function FpExecLPE(const Name: AnsiString; const Arguments: array of AnsiString; Environment: PPChar): cint;
begin
  Result := FpExecLE(OnPath(Name), Arguments, Environment);
end;

function FpSystem(const Command: AnsiString): cint;
begin
  Result := RunProgram('/bin/sh', ['-c', Command]);
  if Result < 0 then Result := -Result else Result := Result shl 8;
end;

function WaitProcess(Process: cint): cint;
var
  Status: cint;
begin
  repeat
    Result := FpWaitPid(Process, Status, 0);
  until (Result >= 0) or (Errno <> ESysEINTR);
  if Result < 0 then Exit;
  if WIfExited(Status) then Result := WExitStatus(Status) else Result := -Status;
end;

function WIfStopped(Status: cint): Boolean; begin Result := Status and $FF = $7F end;
function W_ExitCode(Code, Signal: cint): cint; begin Result := Code shl 8 or Signal end;
function W_StopCode(Signal: cint): cint; begin Result := Signal shl 8 or $7F end;

function AssignPipe(var Reader, Writer: cint): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  Reader := Ends[0];
  Writer := Ends[1];
end;

function AssignPipe(var Reader, Writer: Text): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  if Result < 0 then Exit;
  OpenDescriptor(Reader, Ends[0], True, False, True);
  OpenDescriptor(Writer, Ends[1], True, True, True);
end;

function POpen(var F: Text; const Command: AnsiString; Direction: Char): cint;
begin
  Result := OpenCommand(F, True, Command, Direction);
end;

function PClose(var F: Text): cint;
begin
  Result := DescriptorOf(F);
  Close(F);
  Result := WaitForChildOf(Result);
end;

function AssignPipe(var Reader, Writer: file): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  if Result < 0 then Exit;
  OpenDescriptor(Reader, Ends[0], False, False, True);
  OpenDescriptor(Writer, Ends[1], False, True, True);
end;

function POpen(var F: file; const Command: AnsiString; Direction: Char): cint;
begin
  Result := OpenCommand(F, False, Command, Direction);
end;

function PClose(var F: file): cint;
begin
  Result := DescriptorOf(F);
  Close(F);
  Result := WaitForChildOf(Result);
end;

function AssignStream(var FromChild, ToChild: Text; const Path: AnsiString; const Arguments: array of AnsiString): cint;
var
  Standard: array of cint;
  Handle: cint;
begin
  Standard := [OpenPipe(ToChild, True, True), OpenPipe(FromChild, True, False)];
  for Handle in Standard do
    if Handle < 0 then Exit(-1);
  Result := StartChild(Path, Arguments, Standard, DescriptorOf(FromChild));
end;

function AssignStream(var FromChild, ToChild, FromErrors: Text; const Path: AnsiString; const Arguments: array of AnsiString): cint;
var
  Standard: array of cint;
  Handle: cint;
begin
  Standard := [OpenPipe(ToChild, True, True), OpenPipe(FromChild, True, False), OpenPipe(FromErrors, True, False)];
  for Handle in Standard do
    if Handle < 0 then Exit(-1);
  Result := StartChild(Path, Arguments, Standard, DescriptorOf(FromChild));
end;

function FpFlock(Handle, Operation: cint): cint; begin Result := AskAndWait(CallFlock, Handle, Operation) end;
function FpFlock(var F: Text; Operation: cint): cint; begin Result := FpFlock(DescriptorOf(F), Operation) end;
function FpFlock(var F: file; Operation: cint): cint; begin Result := FpFlock(DescriptorOf(F), Operation) end;
function FpFSync(Handle: cint): cint; begin Result := AskAndWait(CallFsync, Handle) end;
function FpStatFS(Path: PChar; Facts: PStatFS): cint; begin Result := Ask(CallStatfs, PtrInt(Path), PtrInt(Facts)) end;
function FpStatFS(const Path: AnsiString; Facts: PStatFS): cint; begin Result := FpStatFS(PChar(Path), Facts) end;
function FpFStatFS(Handle: cint; Facts: PStatFS): cint; begin Result := Ask(CallFstatfs, Handle, PtrInt(Facts)) end;
function TellDir(Folder: PDir): TOff; begin Result := Folder^.dd_nextoff end;

procedure SeekDir(Folder: PDir; Place: TOff);
begin
  Folder^.dd_nextoff := FpLSeek(Folder^.dd_fd, Place, SEEK_SET);
  Folder^.dd_size := 0;
end;

function FSearch(const Name: AnsiString; Folders: AnsiString; Option: TFSearchOption): AnsiString;
var
  Facts: Stat;
begin
  if Pos('/', Name) > 0 then
    if FpStat(Name, Facts) = 0 then Exit(Name) else Exit('');
  if Option = CurrentDirectoryFirst then Folders := '.:' + Folders;
  if Option = CurrentDirectoryLast then Folders := Folders + ':.';
  Folders := Folders + ':';
  while Folders <> '' do
  begin
    Result := Copy(Folders, 1, Pos(':', Folders) - 1);
    Delete(Folders, 1, Length(Result) + 1);
    if Result = '' then Continue;
    if Result[Length(Result)] <> '/' then Result := Result + '/';
    Result := Result + Name;
    if (FpStat(Result, Facts) = 0) and not FpS_ISDIR(Facts.st_mode) then Exit;
  end;
  Result := '';
end;

function GetHostName: ShortString;
var
  Names: UtsName;
begin
  FpUname(Names);
  Result := Names.Nodename;
end;

function GetDomainName: ShortString;
var
  Names: UtsName;
begin
  FpUname(Names);
  Result := Names.Domain;
end;

function FpGetTimeOfDay(Time: PTimeVal; Zone: PTimeZone): cint;
begin
  Result := Ask(CallGettimeofday, PtrInt(Time), PtrInt(Zone));
end;

end.
